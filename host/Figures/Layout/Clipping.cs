namespace BoilRig.Figures.Layout;

/// <summary>Cuts lines and outlines at a frame, so that a file holds nothing hidden and needs no masks.</summary>
internal static class Clipping
{
    /// <summary>In points: what lies closer to the last corner than this cannot be seen.</summary>
    private const double Finest = 0.25;

    /// <summary>The pieces inside the box. A point that is not finite is a gap.</summary>
    public static List<Xy[]> Line(Xy[] line, Box box)
    {
        List<Xy[]> pieces = [];
        List<Xy> piece = new(line.Length);
        for (int i = 1; i < line.Length; i++)
        {
            (Xy from, Xy to) = (line[i - 1], line[i]);
            (double enter, double leave) = (0, 1);
            Narrow(from.X, to.X, box.Left, box.Right, ref enter, ref leave);
            Narrow(from.Y, to.Y, box.Top, box.Bottom, ref enter, ref leave);
            if (!from.IsFinite || !to.IsFinite || enter > leave)
                continue;
            if (piece.Count == 0)
                piece.Add(from.Towards(to, enter));
            bool ends = leave < 1 || i + 1 == line.Length || !line[i + 1].IsFinite;
            if (ends || piece[^1].DistanceTo(to) >= Finest)
                piece.Add(from.Towards(to, leave));
            if (!ends)
                continue;
            pieces.Add(piece.ToArray());
            piece.Clear();
        }
        return pieces;
    }

    /// <summary>Sutherland and Hodgman's method, one side of the box after another.</summary>
    public static Xy[] Outline(Xy[] outline, Box box)
    {
        for (int side = 0; side < 4; side++)
        {
            double Inside(Xy point) =>
                side switch { 0 => point.X - box.Left, 1 => box.Right - point.X, 2 => point.Y - box.Top, _ => box.Bottom - point.Y };
            List<Xy> kept = [];
            for (int i = 0; i < outline.Length; i++)
            {
                (Xy from, Xy to) = (outline[i], outline[(i + 1) % outline.Length]);
                if (Inside(from) >= 0)
                    kept.Add(from);
                if (Inside(from) >= 0 != Inside(to) >= 0)
                    kept.Add(from.Towards(to, Inside(from) / (Inside(from) - Inside(to))));
            }
            outline = kept.ToArray();
        }
        return outline;
    }

    /// <summary>Narrows the share of a segment that is kept to where it lies between two sides.</summary>
    private static void Narrow(double from, double to, double least, double most, ref double enter, ref double leave)
    {
        if (from == to)
        {
            leave = from < least || from > most ? -1 : leave;
            return;
        }
        double first = (least - from) / (to - from), second = (most - from) / (to - from);
        (enter, leave) = (Math.Max(enter, Math.Min(first, second)), Math.Min(leave, Math.Max(first, second)));
    }
}

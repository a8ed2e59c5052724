using System.Globalization;
using System.Security;
using System.Text;
using BoilRig.Figures.Layout;

namespace BoilRig.Figures.Output;

/// <summary>A drawing as SVG whose text stays editable, for a file or for inside a page. One unit is a point.</summary>
internal static class SvgText
{
    public static string Of(Drawing drawing, string title)
    {
        (string width, string height) = (Number(drawing.Width), Number(drawing.Height));
        StringBuilder svg = new();
        svg.Append($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" """
            + """role="img" font-family="Inter, Arial, Helvetica, 'Liberation Sans', sans-serif" """
            + """stroke-linejoin="round" stroke-linecap="round">"""
            + $"""<title>{SecurityElement.Escape(Notation.Plain(title))}</title><rect width="100%" height="100%" fill="#fff"/>""");
        foreach (Mark mark in drawing.Marks)
        {
            svg.Append('\n');
            if (mark is Shape shape)
                Write(svg, shape);
            else
                Write(svg, (Label)mark);
        }
        return svg.Append("\n</svg>").ToString();
    }

    private static void Write(StringBuilder svg, Shape shape)
    {
        svg.Append("<path").Attribute("fill", Colour(shape.Fill));
        if (shape.Stroke is not null)
            svg.Attribute("stroke", Colour(shape.Stroke)).Attribute("stroke-width", Number(shape.Width));
        if (shape.Dashes is not null)
            svg.Attribute("stroke-dasharray", string.Join(' ', Array.ConvertAll(shape.Dashes, Number)));
        svg.Append(" d=\"");
        foreach (Xy[] line in shape.Lines)
        {
            for (int i = 0; i < line.Length; i++)
                svg.Append(i == 0 ? 'M' : ' ').Coordinate(line[i].X).Append(' ').Coordinate(line[i].Y);
            svg.Append(shape.Fill is null ? "" : "Z");
        }
        svg.Append("\"/>");
    }

    private static void Write(StringBuilder svg, Label label)
    {
        svg.Append("<text")
            .Attribute("transform", $"translate({Number(label.At.X)} {Number(label.At.Y)}){(label.Upwards ? " rotate(-90)" : "")}")
            .Attribute("font-size", Number(label.Size))
            .Attribute("text-anchor", label.Anchor switch { 0 => "start", 1 => "end", _ => "middle" })
            .Append('>');
        double rise = 0;
        foreach (TextRun run in Notation.Runs(label.Text))
        {
            if (!run.Italic && run.Level == 0 && rise == 0)
            {
                svg.Append(SecurityElement.Escape(run.Text));
                continue;
            }
            svg.Append("<tspan").Attribute("dy", Number(rise - run.Rise(label.Size))).Attribute("font-size", Number(run.Size(label.Size)))
                .Append(run.Italic ? " font-style=\"italic\">" : ">").Append(SecurityElement.Escape(run.Text)).Append("</tspan>");
            rise = run.Rise(label.Size);
        }
        svg.Append("</text>");
    }

    private static StringBuilder Attribute(this StringBuilder svg, string name, string value) =>
        svg.Append(' ').Append(name).Append("=\"").Append(value).Append('"');

    /// <summary>As <see cref="Number"/> writes it, but quickly enough for the many corners of a long history.</summary>
    private static StringBuilder Coordinate(this StringBuilder svg, double value)
    {
        if (value is not (>= 0 and < 1e6))
            return svg.Append(Number(value));
        (int whole, int hundredths) = Math.DivRem((int)Math.Round(100 * value), 100);
        svg.Append(whole);
        if (hundredths > 0)
            svg.Append('.').Append((char)('0' + (hundredths / 10)));
        return hundredths % 10 > 0 ? svg.Append((char)('0' + (hundredths % 10))) : svg;
    }

    private static string Number(double value) => (Math.Round(100 * value) / 100 + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Colour(Ink? ink) => ink?.Bytes is var (red, green, blue) ? "#" + Convert.ToHexStringLower([red, green, blue]) : "none";
}

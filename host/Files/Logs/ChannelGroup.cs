namespace BoilRig.Files.Logs;

/// <summary>Channels of one table that are read at the same times, and so from the same rows.</summary>
/// <param name="IsSparse">Other rows hold other channels only, and are passed over.</param>
internal sealed record ChannelGroup(LogLayout Layout, LogChannel[] Channels, bool IsSparse)
{
    private const int LeastRows = 6;
    private const double SparseShare = 0.4;

    /// <summary>See <see cref="ReversedRows"/>.</summary>
    public bool IsNewestFirst { get; init; }

    /// <summary>One group for an ordinary table; one for each channel of a long table; else one for each pattern of empty cells.</summary>
    public static List<ChannelGroup> Of(LogLayout layout)
    {
        LogHeader header = layout.Header;
        if (header.Long is not null)
            return layout.Channels.ConvertAll(channel => new ChannelGroup(layout, [channel], true));
        bool series = layout.Rig.Log.Rows == Analysis.Rigs.LogRows.Samples;
        List<string> patterns = layout.Channels.ConvertAll(channel => series ? Pattern(header, channel.Column) : "");
        if (patterns.TrueForAll(pattern => pattern == patterns[0] && !pattern.Contains('-', StringComparison.Ordinal)))
            return [new ChannelGroup(layout, [.. layout.Channels], false)];
        return [.. patterns.Distinct().Select(
            pattern => new ChannelGroup(layout, [.. layout.Channels.Where((_, i) => patterns[i] == pattern)], true))];
    }

    /// <summary>A text that is the same for columns that share their rows. It has a hyphen if many rows lack the column.</summary>
    private static string Pattern(LogHeader header, int column)
    {
        char[] rows = new char[header.Sample.Count];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = column >= header.Sample[i].Length || CellNumber.IsBlank(header.Sample[i][column]) ? '-' : 'x';
        int empty = rows.AsSpan().Count('-');
        string rate = header.Lvm?.OwnRate(column) ?? "";
        return rows.Length < LeastRows || empty < SparseShare * rows.Length ? rate
            // One reading shows no rate.
            : rate + new string(rows) + (rows.Length - empty < 2 ? header.Names[column].Text : "");
    }
}

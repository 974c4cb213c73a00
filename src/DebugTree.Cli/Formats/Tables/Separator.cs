namespace DebugTree.Cli;

/// <summary>What stands between the cells of a row.</summary>
internal sealed class Separator
{
    public static readonly Separator Arrow = new('-', "arrows");
    public static readonly Separator Blanks = new(' ', "blanks");

    /// <summary>In order of preference: text is less likely to hold the earlier ones.</summary>
    public static readonly Separator[] Marks =
        [Arrow, new('\t', "tabs"), new(';', "semicolons"), new(',', "commas"), new('|', "bars")];

    private readonly char _first;

    private Separator(char first, string name)
    {
        _first = first;
        Name = name;
    }

    public string Name { get; }

    public static Separator Of(char mark) =>
        Array.Find(Marks, known => known != Arrow && known._first == mark) ?? new Separator(mark, $"\"{mark}\"");

    /// <summary>Its length at a place in a text, or 0 if it is not there.</summary>
    public int LengthAt(string text, int at)
    {
        if (this == Blanks)
            return text[at] is ' ' or '\t' ? 1 : 0;
        if (text[at] != _first)
            return 0;
        if (this != Arrow)
            return 1;

        var rest = text.AsSpan(at);
        if (rest.StartsWith("-->".AsSpan(), StringComparison.Ordinal))
            return 3;
        return rest.StartsWith("->".AsSpan(), StringComparison.Ordinal) ? 2 : 0;
    }
}

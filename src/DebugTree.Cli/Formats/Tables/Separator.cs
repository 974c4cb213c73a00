namespace DebugTree.Cli;

/// <summary>What stands between the cells of a row.</summary>
internal sealed class Separator(char first, string name)
{
    public static readonly Separator Arrow = new('-', "arrows");
    public static readonly Separator Blanks = new(' ', "blanks");

    /// <summary>In order of preference: text is less likely to hold the earlier ones.</summary>
    public static readonly Separator[] Marks =
        [Arrow, new('\t', "tabs"), new(';', "semicolons"), new(',', "commas"), new('|', "bars")];

    public string Name => name;

    public static Separator Of(char mark) =>
        Array.Find(Marks, known => known.LengthAt($"{mark}", 0) > 0) ?? new Separator(mark, $"\"{mark}\"");

    /// <summary>Its length at a place in a text, or 0 if it is not there.</summary>
    public int LengthAt(string text, int at)
    {
        if (this == Blanks)
            return text[at] is ' ' or '\t' ? 1 : 0;
        if (text[at] != first)
            return 0;
        if (this != Arrow)
            return 1;

        var rest = text.AsSpan(at);
        if (rest.StartsWith("-->"))
            return 3;
        return rest.StartsWith("->") ? 2 : 0;
    }
}

namespace DebugTree.Cli;

/// <summary>The value of <c>--custom-style</c>: four texts between commas, each just as it is to be drawn.</summary>
internal static class CustomStyle
{
    public const string Expected = "four texts between commas: a child's joint, the last child's, the guide and the blank, as in \"+- ,`- ,|  ,   \"";

    /// <returns>Null if the text is not of that form.</returns>
    public static TreeStyle? Parse(string text)
    {
        if (text.Split(',') is not [var joint, var lastJoint, var guide, var blank] || text.Any(static c => c != '\t' && char.IsControl(c)))
            return null;

        return new TreeStyle { Joint = joint, LastJoint = lastJoint, TopJoint = joint, Guide = guide, Blank = blank, Line = "", Tip = "", Indentation = 1 };
    }
}

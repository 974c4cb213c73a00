using System.CommandLine;

namespace DebugTree.Cli;

/// <summary>The option <c>--custom-style</c>: four texts between commas, each just as it is to be drawn.</summary>
internal static class CustomStyle
{
    private const string Expected =
        "four texts between commas: the joint, the last joint, the guide and the blank, as in \"+- ,`- ,|  ,   \"";

    public static Option<TreeStyle?> CreateOption() =>
        OptionFactory.Parsed("--custom-style", "GUIDES", $"Guides of your own, as {Expected}.", Expected, Parse);

    private static TreeStyle? Parse(string text)
    {
        var hasControls = text.Any(static c => c != '\t' && char.IsControl(c));
        if (hasControls || text.Split(',') is not [var joint, var lastJoint, var guide, var blank])
            return null;

        return new TreeStyle
        {
            Joint = joint,
            LastJoint = lastJoint,
            TopJoint = joint,
            Guide = guide,
            Blank = blank,
            Line = "",
            Tip = "",
            Indentation = 1,
        };
    }
}

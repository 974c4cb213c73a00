using DebugTree;

namespace Recipes;

internal static class Listing
{
    public static void CustomStyle()
    {
        #region custom
        var format = new TreeFormat
        {
            Style = TreeStyle.Rounded with { FirstJoint = "┝", Tip = "▶ ", LaterLineTip = "· " },
            Indentation = 4,
        };
        Console.WriteLine(format.Render(new TreeNode("root", [new("first\nmore"), new("inner"), new("last")])));
        #endregion
    }
}

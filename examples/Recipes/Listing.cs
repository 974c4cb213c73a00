using DebugTree;

namespace Recipes;

internal static class Listing
{
    private static readonly TreeNode Sample = new("1", [new("1.1\nNext line", [new("1.1.1")]), new("1.2")]);

    public static void Styles()
    {
        string[] names = ["Default", "Rounded", "Heavy", "Double", "Dashed", "Ascii"];
        var columns = names
            .Select(name => new TreeFormat { Style = (TreeStyle)typeof(TreeStyle).GetProperty(name)!.GetValue(null)! })
            .Zip(names, (format, name) => format.Render(Sample with { Label = name }).Split('\n'))
            .ToList();
        for (var row = 0; row < columns[0].Length; row++)
            Console.WriteLine(string.Concat(columns.Select(column => column[row].PadRight(15))).TrimEnd());
    }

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

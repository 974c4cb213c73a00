using System.Reflection;
using DebugTree;

namespace Recipes;

internal static class Gallery
{
    private static readonly TreeNode Sample = new("a", [new("b", [new("c"), new("d")]), new("e")]);
    private static readonly TreeNode Choice = new("rain?", [new("傘 ☂️\ntake it") { EdgeLabel = "yes" }, new("sun?", [Trees.Placeholder, new("hat")]) { EdgeLabel = "no" }]);

    public static void Styles() => Show(typeof(TreeStyle).GetProperties(BindingFlags.Public | BindingFlags.Static)
        .Select(style => (style.Name, new TreeFormat { Style = (TreeStyle)style.GetValue(null)! }.Render(Sample))));

    public static void Arrangements() => Show(
    [
        ("After", new TreeFormat { Style = TreeStyle.Traced, ParentPlacement = ParentPlacement.After }.Render(Sample)),
        ("Middle", new TreeFormat { Style = TreeStyle.Traced, ParentPlacement = ParentPlacement.Middle }.Render(Sample)),
        ("ReverseChildren", new TreeFormat { ReverseChildren = true }.Render(Sample)),
        ("Marker", new TreeFormat { Marker = node => node.Children.Count == 0 ? "○ " : "● " }.Render(Sample)),
        ("VerticalPadding", new TreeFormat { VerticalPadding = 1 }.Render(Sample.Children[0])),
        ("WrapAt(14)", new TreeFormat().WrapAt(14).Render(new TreeNode("a", [new("wraps inside its guides"), new("c")]))),
        ("ShortenInMiddle", new TreeFormat { MaxLabelLength = 6, ShortenInMiddle = true }.Render(new TreeNode("14612345289"))),
        ("A node's Marks", new TreeFormat().Render(new TreeNode("a", [Marked(NodeMarks.Dashed), Marked(NodeMarks.Double), Marked(NodeMarks.Dashed | NodeMarks.Double)]))),
    ]);

    public static void Positions()
    {
        TreeNode sum = new("+", [new("×", [new("2"), new("x")]), new("÷", [new("y"), new("3")])]);

        #region positions
        sum.Print(new TreeFormat
        {
            Style = TreeStyle.Traced,
            ParentPlacementAt = at => at switch
            {
                { Depth: 0 } => ParentPlacement.Middle,
                { IsAboveParent: true } => ParentPlacement.After,
                _ => ParentPlacement.Before,
            },
            MarkerAt = at => at.Depth == 0 ? null : $"{at.Index + 1}. ",
        });
        #endregion
    }

    public static void Heap()
    {
        #region heap
        var layout = new TreeLayout { Kind = LayoutKind.TopDown, Border = NodeBorder.Rounded, Padding = 1 };
        Console.WriteLine(layout.Render(Trees.FromHeap([1, 3, 2, 7, 4, 5])));
        #endregion
    }

    public static void Layouts() => Show(Enum.GetValues<LayoutKind>().Select(kind => (kind.ToString(), new TreeLayout { Kind = kind }.Render(Choice))));

    public static void LayoutOptions() => Show(
    [
        ("Start, Ascii", new TreeLayout { Alignment = LayoutAlignment.Start, Ascii = true }.Render(Sample)),
        ("Block, Shadow", new TreeLayout { Border = NodeBorder.Block, Shadow = true, Padding = 1 }.Render(Sample.Children[0])),
        ("BorderOf", new TreeLayout { BorderOf = node => node.Label == "d" ? NodeBorder.Double : null }.Render(Sample)),
        ("Format.MaxDepth", new TreeLayout { Format = new TreeFormat { MaxDepth = 2 } }.Render(Sample)),
    ]);

    public static void Nested()
    {
        #region nested
        var picture = new TreeLayout().Render(Sample);
        var framed = new TreeLayout { Border = NodeBorder.Light, Padding = 1 }.Render(new TreeNode(picture));
        new TreeNode("plan", [new(framed), new("done")]).Print();
        #endregion
    }

    public static void Linked()
    {
        var queue = new LinkedList<string>(["tea", "milk", "mug"]);

        #region linked
        var chain = Trees.FromLinkedList(queue.First!, item => item.Value, item => item.Next, item => item.Previous);
        Console.WriteLine(new TreeLayout { Kind = LayoutKind.Sideways, Border = NodeBorder.Light }.Render(chain));
        #endregion
    }

    private static TreeNode Marked(NodeMarks marks) => new(marks.ToString()) { Marks = marks };

    /// <summary>Prints pictures side by side, four in a row.</summary>
    private static void Show(IEnumerable<(string Name, string Picture)> pictures)
    {
        var rows = pictures.Select(each => $"{each.Name}\n{each.Picture}".Split('\n')).Chunk(4).Select(columns =>
            string.Join("\n", Enumerable.Range(0, columns.Max(column => column.Length)).Select(y => string.Concat(columns.Select(column =>
            {
                var line = column.ElementAtOrDefault(y) ?? "";
                return line + new string(' ', Math.Max(20, column.Max(Cells.Width) + 4) - Cells.Width(line));
            })).TrimEnd())));
        Console.WriteLine(string.Join("\n\n", rows));
    }
}

using System.Globalization;

namespace DebugTree.Recording;

/// <summary>How many of a long line of ancestors are restated or kept alive: the outermost and the nearest.</summary>
internal static class Ancestors
{
    public const int Outermost = 16;
    public const int Nearest = 16;
    public const int Most = Outermost + Nearest;

    /// <summary>Turns missing ancestors, nearest first, into the lines that restate them, outermost first.</summary>
    public static List<Branch> ToRestate(List<Branch> missing)
    {
        // Hidden branches have never been written, so none is left out. They are always the nearest ones.
        var neverStated = 0;
        while (neverStated < missing.Count && missing[neverStated].IsHidden)
            neverStated++;

        var leftOut = missing.Count - neverStated - Most;
        if (leftOut > 0)
        {
            var first = neverStated + Nearest;
            var gap = Branch.Gap(missing[first + leftOut], missing[first].Depth, id: 0);
            missing.RemoveRange(first + 1, leftOut - 1);
            missing[first] = gap;
        }

        missing.Reverse();
        return missing;
    }

    public static string LabelOfGap(Branch gap)
    {
        var levels = gap.Depth - (gap.Parent?.Depth ?? 0);
        var noun = levels == 1 ? "level" : "levels";
        return $"({levels.ToString(CultureInfo.InvariantCulture)} {noun} not restated)";
    }
}

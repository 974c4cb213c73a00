using System.Globalization;
using DebugTree.Values;

namespace DebugTree.Analysis;

/// <summary>Small pieces of an answer's text.</summary>
internal static class AnswerText
{
    /// <summary>The most characters in an answer of <c>show</c> or <c>why</c>.</summary>
    public const int Budget = 12_000;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Cut(string text, int most) =>
        text.Length <= most ? text : string.Concat(text.AsSpan(0, TextLimit.KeptLength(text, most - 1)), "…");

    /// <summary>The program's text, cut and kept from a terminal's control.</summary>
    public static string Line(string text, int most) => Cut(NodeText.OneLine(Cut(text, most)), most);

    /// <summary>The largest count from 0 up whose text fits, where more never takes less.</summary>
    public static string Fit(int most, int budget, Func<int, string> textOf)
    {
        var least = 0;
        var best = textOf(0);
        while (least < most)
        {
            var middle = (least + most + 1) / 2;
            var text = textOf(middle);
            if (text.Length > budget)
            {
                most = middle - 1;
                continue;
            }

            least = middle;
            best = text;
        }

        return best;
    }
}

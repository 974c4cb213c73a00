using System.Globalization;

namespace DebugTree.Rendering;

/// <summary>Cuts text only between what a reader sees as characters.</summary>
internal static class Graphemes
{
    public static IEnumerable<string> Of(string text)
    {
        var graphemes = StringInfo.GetTextElementEnumerator(text);
        while (graphemes.MoveNext())
            yield return graphemes.GetTextElement();
    }

    public static string Shorten(string text, int most, string ellipsis, bool inMiddle)
    {
        var starts = text.Length <= most ? [] : StringInfo.ParseCombiningCharacters(text);
        if (starts.Length <= most)
            return text;

        var tailCount = inMiddle ? most / 2 : 0;
        var head = text.Remove(starts[most - tailCount]);
        var tail = tailCount == 0 ? "" : text.Remove(0, starts[starts.Length - tailCount]);
        return head + ellipsis + tail;
    }
}

using System.Collections;
using System.Globalization;
using System.Text;

namespace DebugTree.Recording;

/// <summary>Turns users' values into text, in the invariant culture, without ever throwing.</summary>
internal static class ValueText
{
    private const int MaxItems = 20;
    private const int MaxNesting = 2;

    /// <summary>A result or a watched value. Unlike a hole, it spells out null and the items of a collection.</summary>
    public static string Of(object? value)
    {
        try
        {
            return TextLimit.Cut(Describe(value, 0));
        }
        catch (Exception error)
        {
            return Placeholder(error);
        }
    }

    /// <summary>Reports what a user's member threw, and gives the text that stands in for its value.</summary>
    public static string Placeholder(Exception error)
    {
        TreeDiagnostics.Report(error);
        return Threw(error);
    }

    /// <summary>The same text, where a member that throws is nothing to report.</summary>
    public static string Threw(Exception error) => $"<threw {error.GetType().Name}>";

    private static string Describe(object? value, int nesting)
    {
        if (value is IFormattable formattable)
            return formattable.ToString(null, CultureInfo.InvariantCulture) ?? "";
        if (value is DictionaryEntry entry)
            return $"{Describe(entry.Key, nesting)}: {Describe(entry.Value, nesting)}";

        var text = value is null ? "null" : value.ToString() ?? "";

        // Only a collection is walked, since running a lazy sequence could change the program.
        return value is ICollection items && nesting < MaxNesting && text == value.GetType().ToString()
            ? List(items, nesting + 1)
            : text;
    }

    private static string List(ICollection items, int nesting)
    {
        var text = new StringBuilder("[");
        var shown = 0;
        for (var item = items is IDictionary map ? map.GetEnumerator() : items.GetEnumerator(); item.MoveNext(); shown++)
        {
            if (shown > 0)
                text.Append(", ");
            if (shown == MaxItems)
            {
                text.Append("... ").Append(items.Count - shown).Append(" more");
                break;
            }

            text.Append(Describe(item.Current, nesting));
        }

        return text.Append(']').ToString();
    }
}

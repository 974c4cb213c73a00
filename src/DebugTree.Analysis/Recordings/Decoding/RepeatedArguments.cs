using DebugTree.Values;

namespace DebugTree.Analysis;

/// <summary>Shortens a long argument that the caller's own line has just shown.</summary>
internal static class RepeatedArguments
{
    /// <summary>An argument of up to this many characters is always shown whole.</summary>
    public const int MaxLength = 40;

    private const int KeptLength = 16;

    /// <param name="arguments">The text of each of the label's arguments.</param>
    /// <param name="caller">The caller's label, with nothing shortened.</param>
    public static string Shorten(string label, IEnumerable<string> arguments, string caller)
    {
        foreach (var argument in arguments.Where(static each => each.Length > MaxLength))
        {
            if (caller.Contains(argument, StringComparison.Ordinal))
                label = label.Replace(argument, Shortened(argument), StringComparison.Ordinal);
        }

        return label;
    }

    private static string Shortened(string value)
    {
        if (value[0] == '[')
            return "[…]";
        if (char.IsLetter(value[0]) && value.IndexOf(" { ", StringComparison.Ordinal) is > 0 and var end)
            return $"{value[..end]} {{ … }}";

        var kept = value[..TextLimit.KeptLength(value, KeptLength)];
        return value[0] == '"' ? $"{kept.TrimEnd('\\')}…\"" : $"{kept}…";
    }
}

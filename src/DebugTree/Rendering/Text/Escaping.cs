using System.Globalization;
using System.Runtime.CompilerServices;

namespace DebugTree.Rendering;

/// <summary>Which characters of users' text cannot be shown as they are.</summary>
internal static class Escaping
{
    /// <summary>Characters that reorder or break a line, or that an encoding or XML cannot hold.</summary>
    public static bool IsNeeded(char c) => c switch
    {
        '\t' => false,
        >= '\u2028' and <= '\u202e' => true, // Line separators, and embeddings and overrides of direction.
        >= '\u2066' and <= '\u2069' => true, // Isolates of direction.
        >= '\ufffe' => true,
        _ => char.IsControl(c) || char.IsSurrogate(c),
    };

    public static string Of(char c) => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture);

    /// <summary>The first character that is not printable ASCII, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOfSpecial(ReadOnlySpan<char> text)
    {
#if NET
        if (text.Length >= 16)
            return text.IndexOfAnyExceptInRange(' ', '~');
#endif
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or > '~')
                return i;
        }

        return -1;
    }
}

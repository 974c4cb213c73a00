using System.Text;

namespace DebugTree.Toolkit;

/// <summary>A terminal's control sequences, as they end up in a captured log.</summary>
internal static class Colors
{
    public static string Remove(string text)
    {
        if (text.AsSpan().IndexOf('\e') < 0)
            return text;

        var plain = new StringBuilder(text.Length);
        var cursor = new Cursor(text);
        while (!cursor.IsAtEnd)
        {
            var start = cursor.Position;
            plain.Append(text, start, cursor.TakeUntil('\e').Length);
            if (!SkipSequence(ref cursor) && cursor.Take('\e'))
                plain.Append('\e');
        }

        return plain.ToString();
    }

    private static bool SkipSequence(ref Cursor cursor)
    {
        var ahead = cursor;
        if (!ahead.Take("\e["))
            return false;

        while (ahead.Next is >= '0' and <= '?')
            ahead.Position++;
        if (ahead.Next is not (>= '@' and <= '~'))
            return false;

        cursor.Position = ahead.Position + 1;
        return true;
    }
}

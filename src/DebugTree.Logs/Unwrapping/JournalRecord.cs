using System.Globalization;
using System.Text;
using System.Text.Json;

namespace DebugTree.Logs;

/// <summary>What journalctl and syslog print: <c>Mar 05 10:00:00 host shop[123]: text</c>, with any of their times, or JSON.</summary>
internal static class JournalRecord
{
    public static bool TryUnwrapText(ref LogLine line, CollectorTimes times)
    {
        // The first search turns most other lines away quickly.
        var cursor = new Cursor(line.Text);
        if (!char.IsLetterOrDigit(cursor.Next) || !line.Text.Contains("]:"))
            return false;
        if (!StampReader.TryRead(ref cursor, out var stamp) || stamp.Date is null || !cursor.Take(' '))
            return false;

        var authorStart = cursor.Position;
        var host = cursor.TakeUntil(' ');
        if (!IsHost(host) || !cursor.Take(' ') || !SkipProcess(ref cursor))
            return false;

        line.Author = line.Text.Substring(authorStart, cursor.Position - authorStart);
        line.CollectedAt = times.AtStartOf(line.Text);
        line.IsFromJournal = true;
        cursor.Take(' ');
        line.Text = cursor.Rest.ToString();
        return true;
    }

    public static bool TryUnwrapJson(ref LogLine line)
    {
        if (!line.Text.Contains("__REALTIME_TIMESTAMP"))
            return false;

        using var document = LogJson.TryParse(line.Text.AsMemory());
        if (document?.RootElement.Member("MESSAGE") is not { } message)
            return false;

        var record = document.RootElement;
        line.Text = message.ValueKind == JsonValueKind.Array ? FromBytes(message) : message.Display();
        line.Author = AuthorOf(record);
        line.IsFromJournal = true;
        line.JournalLevel = record.TextOf("PRIORITY"u8) is [var digit] ? LogLevels.OfSyslog(digit - '0') : null;
        var time = record.TextOf("__REALTIME_TIMESTAMP"u8);
        if (long.TryParse(time, NumberStyles.None, CultureInfo.InvariantCulture, out var microseconds))
            line.CollectedAt = UnixTime.From(microseconds * 1000m);
        return true;
    }

    // As the text form has it.
    private static string AuthorOf(JsonElement record) =>
        $"{record.TextOf("_HOSTNAME"u8)} {record.TextOf("SYSLOG_IDENTIFIER"u8)}[{record.TextOf("_PID"u8)}]:";

    // "10:00:00 INFO Shop.Orders[0]: text" has the same shape, with a level in the host's place.
    private static bool IsHost(ReadOnlySpan<char> word)
    {
        var isName = word is [var first, ..] && char.IsLetterOrDigit(first) && word[^1] != ':' && word.IndexOf('|') < 0;
        return isName && LogLevels.Of(word) is null;
    }

    private static bool SkipProcess(ref Cursor cursor)
    {
        var name = cursor.TakeUntil('[');
        if (name.IsEmpty || name.IndexOf(' ') >= 0)
            return false;
        return cursor.Take('[') && cursor.TakeNumber(1, 9, out _) && cursor.Take("]:");
    }

    // A message with control characters, such as colours, is written as an array of its bytes.
    private static string FromBytes(JsonElement array)
    {
        var bytes = array.EnumerateArray().Select(static item => item.ToValue() is int number ? (byte)number : (byte)'?');
        return Encoding.UTF8.GetString([.. bytes]);
    }
}

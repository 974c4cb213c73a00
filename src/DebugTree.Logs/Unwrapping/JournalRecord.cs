using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>The output of journalctl and syslog: <c>Mar 05 10:00:00 host shop[123]: text</c>, or JSON.</summary>
internal static partial class JournalRecord
{
    public const string OmittedMessageWarning =
        "journalctl left out messages of more than 4,096 bytes, which may be errors. Run it with --all.";

    private const string OmittedMessage = "(a long message that journalctl left out)";

    public static bool TryUnwrapText(ref LogLine line, CollectorTimes times)
    {
        // The search for "]:" rejects most other lines quickly.
        var cursor = new Cursor(line.Text);
        if (!char.IsLetterOrDigit(cursor.Next) || !line.Text.Contains("]:"))
            return false;
        if (!TimestampReader.TryRead(ref cursor, out var timestamp) || timestamp.Date is null || !cursor.Take(' '))
            return false;

        // "10:00:00 INFO Shop.Orders[0]: text" has the same shape, with a level in the host's place.
        var producer = cursor.Take(HostAndProcess());
        if (producer.IsEmpty || LogLevels.Of(producer[..producer.IndexOf(' ')]) is not null)
            return false;

        line.Producer = producer.ToString();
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
        if (document?.RootElement is not { } record || !record.TryGetProperty("MESSAGE"u8, out var message))
            return false;

        line.Text = TextOf(message);
        line.IsMessageOmitted = message.ValueKind == JsonValueKind.Null;
        line.Producer = ProducerOf(record);
        line.IsFromJournal = true;
        line.JournalLevel = record.TextOf("PRIORITY"u8) is [var digit] ? LogLevels.OfSyslog(digit - '0') : null;
        var time = record.TextOf("__REALTIME_TIMESTAMP"u8);
        if (long.TryParse(time, NumberStyles.None, CultureInfo.InvariantCulture, out var microseconds))
            line.CollectedAt = UnixTime.From(microseconds * 1000m);
        return true;
    }

    // The same producer name as the text form gives.
    private static string ProducerOf(JsonElement record) =>
        $"{record.TextOf("_HOSTNAME"u8)} {record.TextOf("SYSLOG_IDENTIFIER"u8)}[{record.TextOf("_PID"u8)}]:";

    // A field that an entry has several times is an array of its values.
    private static string TextOf(JsonElement message)
    {
        if (message.ValueKind == JsonValueKind.Null)
            return OmittedMessage;
        if (message.ValueKind != JsonValueKind.Array)
            return message.Display();

        var items = message.EnumerateArray();
        var areBytes = items.All(static item => item.ValueKind == JsonValueKind.Number);
        return areBytes ? FromBytes(message) : string.Join('\n', items.Select(TextOf));
    }

    // A message with control characters, such as colours, is written as an array of its bytes.
    private static string FromBytes(JsonElement array)
    {
        var bytes = array.EnumerateArray().Select(static item => (byte)(item.ToValue() as int? ?? '?'));
        return Encoding.UTF8.GetString([.. bytes]);
    }

    [GeneratedRegex(@"\A[\p{L}\d][^ |]*(?<!:) [^ \[]+\[[0-9]{1,9}\]:")]
    private static partial Regex HostAndProcess();
}

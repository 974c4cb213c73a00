using System.Globalization;

namespace DebugTree.Logs;

/// <summary>Parses a template's <c>{Timestamp:format}</c>. The format decides whether the day comes first.</summary>
internal sealed class TemplateTime
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    // The times whose formatted text is longest and shortest.
    private static readonly DateTimeOffset Longest =
        new DateTimeOffset(2030, 9, 25, 22, 58, 58, TimeSpan.FromHours(-10)).AddTicks(1_234_567);
    private static readonly DateTimeOffset Shortest = new(2030, 5, 3, 1, 1, 1, TimeSpan.Zero);

    private readonly string _format;
    private readonly int _longest;
    private readonly int _shortest;
    private readonly bool _hasDate;
    private readonly bool _hasZone;

    /// <exception cref="FormatException">The format is not valid.</exception>
    public TemplateTime(string? format, bool isUtc)
    {
        _format = format ?? "MM/dd/yyyy HH:mm:ss zzz";
        _longest = Write(Longest).Length;
        _shortest = Math.Max(1, Write(Shortest).Length - (isUtc ? 5 : 0));
        _hasDate = Write(Longest) != Write(Longest.AddDays(-7));
        _hasZone = isUtc || Write(Longest) != Write(new DateTimeOffset(Longest.DateTime, TimeSpan.Zero));
    }

    public bool TryTake(ref Cursor cursor, LogEntryBuilder? builder)
    {
        for (var length = Math.Min(_longest, cursor.Rest.Length); length >= _shortest; length--)
        {
            var text = cursor.Rest[..length];
            var styles = DateTimeStyles.AssumeUniversal;
            var isTime = DateTimeOffset.TryParseExact(text, _format, Invariant, styles, out var time);
            if (!isTime || time.Year is <= 1000 or >= 9000)
                continue;

            cursor.Position += length;
            var date = ParsedDate.Certain(time.Year, time.Month, time.Day);
            builder?.SetTime(new ParsedTimestamp(
                _hasDate ? date : null, time.TimeOfDay, _hasZone ? time.Offset : null));
            return true;
        }

        // The application's culture may have put other separators in the place of / and :.
        if (!TimestampReader.TryRead(ref cursor, out var timestamp))
            return false;

        builder?.SetTime(timestamp);
        return true;
    }

    private string Write(DateTimeOffset time) => time.ToString(_format, Invariant);
}

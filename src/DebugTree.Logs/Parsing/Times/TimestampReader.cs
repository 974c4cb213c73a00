using System.Globalization;
using System.Text.RegularExpressions;

namespace DebugTree.Logs;

/// <summary>Parses logged times. The BCL's parsers must be told where a time ends, and guess the date order.</summary>
internal static partial class TimestampReader
{
    public static bool TryRead(ref Cursor cursor, out ParsedTimestamp timestamp)
    {
        timestamp = default;
        var ahead = cursor;
        var date = DateReader.Read(ref ahead);
        if (date is not null && !SkipToTime(ref ahead))
            return false;
        if (!TryReadTime(ref ahead, hasDate: date is not null, out var time))
            return false;

        timestamp = new ParsedTimestamp(date, time, ReadOffset(ref ahead));
        cursor = ahead;
        return true;
    }

    private static bool SkipToTime(ref Cursor cursor) => cursor.Take('T') || cursor.Skip(" \t,_|:-");

    private static bool TryReadTime(ref Cursor cursor, bool hasDate, out TimeSpan time)
    {
        time = default;
        if (!cursor.TakeNumber(1, 2, out var hour))
            return false;

        // Without a date before it, only the full form is surely a time.
        var separator = cursor.Next;
        var isSeparator = separator == ':' || (hasDate && separator is '.' or '-');
        if (!isSeparator || !cursor.Take(separator) || !cursor.TakeNumber(2, 2, out var minute))
            return false;

        var hasSeconds = TryReadSeconds(ref cursor, separator, out var second);
        var mayLackSeconds = hasDate && separator == ':';
        if (!hasSeconds && !mayLackSeconds)
            return false;

        var fraction = hasSeconds ? ReadFraction(ref cursor) : 0;
        hour = ReadHalfOfDay(ref cursor, hour);
        time = new TimeSpan(hour, minute, second) + TimeSpan.FromTicks(fraction);
        return hour < 24 && minute < 60 && second <= 60;
    }

    private static bool TryReadSeconds(ref Cursor cursor, char separator, out int second)
    {
        second = 0;
        var ahead = cursor;
        if (!ahead.Take(separator) || !ahead.TakeNumber(2, 2, out second))
            return false;

        cursor = ahead;
        return true;
    }

    private static long ReadFraction(ref Cursor cursor)
    {
        if (cursor.Rest is not ['.' or ',' or ':', >= '0' and <= '9', ..])
            return 0;

        var ticks = 0L;
        var scale = TimeSpan.TicksPerSecond;
        cursor.Position++;
        while (char.IsAsciiDigit(cursor.Next))
        {
            scale /= 10;
            ticks += scale * (cursor.Next - '0');
            cursor.Position++;
        }

        return ticks;
    }

    private static int ReadHalfOfDay(ref Cursor cursor, int hour)
    {
        var mayHaveHalf = hour <= 12 && cursor.Rest.TrimStart(" \u202f") is ['A' or 'P' or 'a' or 'p', ..];
        var half = mayHaveHalf ? cursor.Take(HalfOfDay()) : [];
        return half.IsEmpty ? hour : (hour % 12) + (half.ContainsAny('P', 'p') ? 12 : 0);
    }

    private static TimeSpan? ReadOffset(ref Cursor cursor)
    {
        var zone = cursor.Take(Zone()).TrimStart(' ');
        if (zone is not ['+' or '-', ..])
            return zone.IsEmpty ? null : TimeSpan.Zero;

        var hours = int.Parse(zone[1..3], CultureInfo.InvariantCulture);
        var minutes = zone.Length > 3 ? int.Parse(zone[^2..], CultureInfo.InvariantCulture) : 0;
        var offset = new TimeSpan(hours, minutes, 0);
        return zone[0] == '-' ? -offset : offset;
    }

    // ICU puts a narrow no-break space before AM and PM, and some cultures write "p. m.".
    [GeneratedRegex(@"\A[ \u202f]?(?:(?:AM|PM|am|pm)(?!\p{L})|[ap]\.[ \u00a0\u202f]*m\.)")]
    private static partial Regex HalfOfDay();

    // UTC, or an offset of up to 14 hours. Hours alone count only without a space, since they may start the message.
    [GeneratedRegex(
        @"\A(?:Z(?!\p{Ll})| ?(?:UTC|GMT|Z)(?!\p{L})"
        + @"| ?[+-](?:(?:0[0-9]|1[0-3]):?(?:00|30|45)|14:?00)(?![0-9])"
        + @"|[+-](?:0[0-9]|1[0-4])(?!:?[0-9]))")]
    private static partial Regex Zone();
}

namespace DebugTree.Logs;

/// <summary>Reads a time in the forms that logs use. The BCL's parsers need to be told where one ends, and guess at dates.</summary>
internal static class StampReader
{
    public static bool TryRead(ref Cursor cursor, out Stamp stamp)
    {
        stamp = default;
        var ahead = cursor;
        var date = DateReader.Read(ref ahead);
        if (date is not null && !SkipToTime(ref ahead))
            return false;
        if (!TryReadTime(ref ahead, hasDate: date is not null, out var time))
            return false;

        stamp = new Stamp(date, time, ReadOffset(ref ahead));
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
        // ICU puts a narrow no-break space before AM and PM.
        var ahead = cursor;
        if (ahead.Next is ' ' or '\u202f')
            ahead.Position++;

        var word = ahead.TakeLetters();
        var isHalf = word is "AM" or "PM" or "am" or "pm" || (word is "a" or "p" && TakeDottedM(ref ahead));
        if (hour > 12 || !isHalf)
            return hour;

        cursor = ahead;
        return (hour % 12) + (word[0] is 'P' or 'p' ? 12 : 0);
    }

    // As in "p.m." and "p. m.".
    private static bool TakeDottedM(ref Cursor cursor)
    {
        var hasDot = cursor.Take('.');
        cursor.Skip(" \u00a0\u202f");
        return hasDot && cursor.Take("m.");
    }

    private static TimeSpan? ReadOffset(ref Cursor cursor)
    {
        var ahead = cursor;
        var isAttached = !ahead.Take(' ');
        var offset = ahead.Next is '+' or '-' ? ReadSignedOffset(ref ahead, isAttached) : ReadUtc(ref ahead, isAttached);
        if (offset is not null)
            cursor = ahead;
        return offset;
    }

    private static TimeSpan? ReadUtc(ref Cursor cursor, bool isAttached)
    {
        var isUtc = (isAttached && cursor.Take('Z')) || cursor.TakeLetters() is "UTC" or "GMT" or "Z";
        return isUtc ? TimeSpan.Zero : null;
    }

    private static TimeSpan? ReadSignedOffset(ref Cursor cursor, bool isAttached)
    {
        var sign = cursor.TakeCharacters(1)[0] == '-' ? -1 : 1;
        int hours;
        var minutes = 0;
        if (cursor.TakeNumber(4, 4, out var joined))
        {
            hours = joined / 100;
            minutes = joined % 100;
        }
        else
        {
            if (!cursor.TakeNumber(2, 2, out hours))
                return null;

            // After a space, hours alone may be any number of the message.
            var hasMinutes = cursor.Take(':') && cursor.TakeNumber(2, 2, out minutes);
            if (!hasMinutes && !isAttached)
                return null;
        }

        var length = new TimeSpan(hours, minutes, 0);
        var isZone = minutes is 0 or 30 or 45 && length <= TimeSpan.FromHours(14);
        return isZone ? TimeSpan.FromTicks(sign * length.Ticks) : null;
    }
}

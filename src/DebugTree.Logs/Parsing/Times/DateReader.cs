using System.Globalization;

namespace DebugTree.Logs;

/// <summary>Reads a date of three numbers, or one with an English month's name.</summary>
internal static class DateReader
{
    private static readonly DateTimeFormatInfo Names = CultureInfo.InvariantCulture.DateTimeFormat;
    private static readonly string[] Months = Names.MonthNames;
    private static readonly string[] Weekdays = Names.DayNames;

    /// <summary>Moves the cursor only if there is a date.</summary>
    public static ParsedDate? Read(ref Cursor cursor)
    {
        var ahead = cursor;
        if (TakeName(ref ahead, Weekdays) > 0)
            ahead.Skip(", ");

        var date = char.IsAsciiDigit(ahead.Next) ? ReadFromNumber(ref ahead) : ReadFromMonth(ref ahead);
        if (date is null || date.Value.ValidOrders() == DateOrder.None)
            return null;

        cursor = ahead;
        return date;
    }

    private static ParsedDate? ReadFromNumber(ref Cursor cursor)
    {
        if (cursor.TakeNumber(8, 8, out var joined))
            return ParsedDate.Certain(joined / 10_000, joined / 100 % 100, joined % 100);
        if (!cursor.TakeNumber(1, 4, out var first))
            return null;

        var separator = cursor.Next;
        var isSeparator = separator is '-' or '/' or '.' or ' ' || (separator is ':' or '_' && first > 1000);
        if (!isSeparator)
            return null;

        cursor.Position++;
        var month = TakeName(ref cursor, Months);
        if (month > 0)
            return cursor.Take(separator) ? ReadAfterMonth(ref cursor, first, month) : null;
        if (separator == ' ' || !cursor.TakeNumber(1, 2, out var second) || !cursor.Take(separator))
            return null;

        return cursor.TakeNumber(1, 4, out var third) ? FromNumbers(first, second, third, separator) : null;
    }

    private static ParsedDate? ReadAfterMonth(ref Cursor cursor, int first, int month)
    {
        if (!cursor.TakeNumber(2, 4, out var last))
            return null;
        if (first > 31)
            return ParsedDate.Certain(first, month, last);
        if (cursor.Next != ':' || last > 99)
            return ParsedDate.Certain(last, month, first);

        // It was the hour, after a date with no year.
        cursor.Position -= 3;
        return InLastYear(month, first);
    }

    private static ParsedDate? ReadFromMonth(ref Cursor cursor)
    {
        var month = TakeName(ref cursor, Months);
        if (month == 0 || !cursor.SkipBlanks() || !cursor.TakeNumber(1, 2, out var day))
            return null;

        var ahead = cursor;
        if (!ahead.Skip(", ") || !ahead.TakeNumber(4, 4, out var year))
            return InLastYear(month, day);

        cursor = ahead;
        return ParsedDate.Certain(year, month, day);
    }

    private static ParsedDate FromNumbers(int first, int second, int third, char separator)
    {
        if (first > 99)
            return ParsedDate.Certain(first, second, third);

        var hasLongYear = third > 99;
        var orders = hasLongYear ? DateOrder.DayFirst | DateOrder.MonthFirst : DateOrder.Any;
        var usual = separator switch
        {
            '/' => DateOrder.MonthFirst,
            '-' when !hasLongYear => DateOrder.YearFirst,
            _ => DateOrder.DayFirst,
        };
        return new ParsedDate(first, second, third, orders, usual);
    }

    // Syslog leaves the year out. It is the latest one in which that day has come.
    private static ParsedDate InLastYear(int month, int day)
    {
        var tomorrow = DateTime.UtcNow.AddDays(1);
        var isAhead = month > tomorrow.Month || (month == tomorrow.Month && day > tomorrow.Day);
        var year = isAhead ? tomorrow.Year - 1 : tomorrow.Year;
        while (month == 2 && day == 29 && !DateTime.IsLeapYear(year))
            year--;
        return ParsedDate.Certain(year, month, day);
    }

    /// <returns>The name's number from 1, or 0 if there is none. It may be cut to three letters.</returns>
    private static int TakeName(ref Cursor cursor, string[] names)
    {
        if (!char.IsUpper(cursor.Next))
            return 0;

        var ahead = cursor;
        var word = ahead.TakeLetters();
        for (var i = 0; i < names.Length; i++)
        {
            var name = names[i].AsSpan();
            var hasFittingLength = word.Length == 3 || word.Length == name.Length;
            if (hasFittingLength && name.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                cursor = ahead;
                return i + 1;
            }
        }

        return 0;
    }
}

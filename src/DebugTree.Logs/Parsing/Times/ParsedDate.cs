namespace DebugTree.Logs;

/// <summary>A date's numbers in the order in which they were written.</summary>
/// <param name="Orders">The readings that its form allows.</param>
/// <param name="Usual">The reading that its separators suggest.</param>
internal readonly record struct ParsedDate(int First, int Second, int Third, DateOrder Orders, DateOrder Usual)
{
    public static readonly DateOrder[] EachOrder = [DateOrder.YearFirst, DateOrder.MonthFirst, DateOrder.DayFirst];

    public static ParsedDate Certain(int year, int month, int day) =>
        new(year, month, day, DateOrder.YearFirst, DateOrder.YearFirst);

    /// <summary>The readings that give a day which exists.</summary>
    public DateOrder ValidOrders()
    {
        var valid = DateOrder.None;
        foreach (var order in EachOrder)
        {
            if (Read(order) is not null)
                valid |= order;
        }

        return valid;
    }

    public DateTime? Read(DateOrder order) => (order & Orders) switch
    {
        DateOrder.YearFirst => DayOf(First, Second, Third),
        DateOrder.MonthFirst => DayOf(Third, First, Second),
        DateOrder.DayFirst => DayOf(Third, Second, First),
        _ => null,
    };

    private static DateTime? DayOf(int year, int month, int day)
    {
        if (year < 100)
            year += 2000;

        // The years at the ends are left out, so that no time zone or duration can overflow.
        if (year is <= 1000 or >= 9000 || month is < 1 or > 12)
            return null;

        var exists = day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day) : null;
    }
}

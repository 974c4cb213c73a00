namespace DebugTree.Logs;

/// <summary>Turns one program's timestamps into instants. Missing parts are inferred from earlier ones.</summary>
internal sealed class LogClock
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    // For timestamps with dates.
    private DateOrder _possible = DateOrder.Any;
    private ParsedDate _lastDate;
    private DateTime _day;

    // For timestamps without dates.
    private DateTime? _assumedMidnight;
    private TimeSpan _lastTimeOfDay;

    // For timestamps with no time zone.
    private DateTimeOffset _last;
    private long _hourOfLocalOffsets;
    private TimeSpan[] _localOffsets = [];

    /// <summary>How dates such as 05/03/2024 are read, on the evidence so far.</summary>
    public DateOrder Order { get; private set; }

    /// <summary>Whether those dates could still be meant in another order.</summary>
    public bool IsGuessing => Order != DateOrder.None && _possible != Order;

    /// <summary>Whether some timestamp had no date, and was given one.</summary>
    public bool AssumesDates => _assumedMidnight is not null;

    public DateTimeOffset Read(in ParsedTimestamp timestamp)
    {
        var time = timestamp.Date is { } date ? DayOf(date) + timestamp.TimeOfDay : OnAssumedDay(timestamp.TimeOfDay);
        _last = new DateTimeOffset(time, timestamp.Offset ?? LocalOffsetAt(time));
        return _last;
    }

    private DateTime DayOf(ParsedDate date)
    {
        if (date == _lastDate)
            return _day;

        var order = date.Orders == DateOrder.YearFirst ? DateOrder.YearFirst : ChooseOrder(date);
        _day = date.Read(order)!.Value;
        _lastDate = date;
        return _day;
    }

    private DateOrder ChooseOrder(ParsedDate date)
    {
        // A date that fits none of the orders left comes from a program with other settings.
        var valid = date.ValidOrders();
        _possible &= valid;
        if (_possible == DateOrder.None)
            _possible = valid;

        DateOrder[] likeliestFirst = [Order, date.Usual, .. ParsedDate.EachOrder];
        var preferred = likeliestFirst.Where(order => (_possible & order) != DateOrder.None).ToList();
        var adjacent = preferred.Find(order => IsNextToLastDate(date, order));
        Order = adjacent == DateOrder.None ? preferred[0] : adjacent;
        return Order;
    }

    // In a log, 05/03 followed by 06/03 is more likely one day later than one month later.
    private bool IsNextToLastDate(ParsedDate date, DateOrder order)
    {
        var step = date.Read(order) - _lastDate.Read(order);
        return step?.Duration() <= Day;
    }

    private DateTime OnAssumedDay(TimeSpan timeOfDay)
    {
        if (_assumedMidnight is not { } midnight)
        {
            midnight = DateTime.SpecifyKind(DateTime.Today, DateTimeKind.Unspecified);
            _lastTimeOfDay = timeOfDay;
        }

        midnight += Rollover(_lastTimeOfDay, timeOfDay);
        if (midnight.Year > 9000)
            midnight = midnight.AddYears(-1000);

        _assumedMidnight = midnight;
        _lastTimeOfDay = timeOfDay;
        return midnight + timeOfDay;
    }

    // Threads write a little out of order, so only a long step back is a new day. "hh:mm:ss" starts again at one.
    private static TimeSpan Rollover(TimeSpan last, TimeSpan next)
    {
        var step = next - last;
        if (last.Hours == 12 && next.Hours == 1)
            return TimeSpan.FromHours(12);
        if (step < -Hour)
            return Day;
        return step > Day - TimeSpan.FromMinutes(1) ? -Day : TimeSpan.Zero;
    }

    private TimeSpan LocalOffsetAt(DateTime time)
    {
        var hour = time.Ticks / TimeSpan.TicksPerHour;
        if (hour != _hourOfLocalOffsets)
        {
            var zone = TimeZoneInfo.Local;
            _hourOfLocalOffsets = hour;
            _localOffsets = zone.IsAmbiguousTime(time) ? zone.GetAmbiguousTimeOffsets(time) : [zone.GetUtcOffset(time)];
        }

        if (_localOffsets is not [var one, var other])
            return _localOffsets[0];

        // When the clocks go back, an hour comes twice. It is the one that is nearer to the event before.
        TimeSpan Distance(TimeSpan offset) => (new DateTimeOffset(time, offset) - _last).Duration();
        return Distance(one) <= Distance(other) ? one : other;
    }
}

namespace DebugTree.Logs;

/// <summary>Times that count from 1970.</summary>
internal static class UnixTime
{
    /// <returns>Null for zero, which stands for none, and for more than 64 bits.</returns>
    public static DateTimeOffset? From(decimal nanoseconds) =>
        nanoseconds is > 0 and <= ulong.MaxValue ? DateTimeOffset.UnixEpoch.AddTicks((long)(nanoseconds / 100)) : null;

    /// <summary>Infers the unit, from seconds to nanoseconds: only one gives a year from 2001 to 2286.</summary>
    public static DateTimeOffset? FromAnyUnit(decimal number) => number switch
    {
        >= 1e9m and < 1e10m => From(number * 1e9m),
        >= 1e12m and < 1e13m => From(number * 1e6m),
        >= 1e15m and < 1e16m => From(number * 1e3m),
        >= 1e18m and < 1e19m => From(number),
        _ => null,
    };
}

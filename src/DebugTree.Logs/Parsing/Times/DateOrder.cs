namespace DebugTree.Logs;

/// <summary>How a date's three numbers may be meant.</summary>
[Flags]
internal enum DateOrder : byte
{
    None = 0,
    YearFirst = 1,
    MonthFirst = 2,
    DayFirst = 4,
    Any = YearFirst | MonthFirst | DayFirst,
}

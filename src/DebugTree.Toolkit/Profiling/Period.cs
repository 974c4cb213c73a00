namespace DebugTree.Toolkit;

/// <summary>A stretch of time, in ticks. Periods sort by their starts.</summary>
internal readonly record struct Period(long Start, long End)
{
    public long Length => End - Start;

    /// <summary>Periods mostly come in order, and checking that costs far less than sorting.</summary>
    public static void Sort(List<Period> periods)
    {
        for (var i = 1; i < periods.Count; i++)
        {
            if (periods[i].Start < periods[i - 1].Start)
            {
                periods.Sort(static (a, b) => a.Start.CompareTo(b.Start));
                return;
            }
        }
    }
}

namespace DebugTree.AspNetCore;

/// <summary>One turn of a worker's loop. The lock of its <see cref="WorkerTurns"/> guards it.</summary>
internal sealed class WorkerTurn(ScopedBranch root, TurnStep first, long start)
{
    private readonly List<ScopedBranch> _calls = [];

    public ScopedBranch Root => root;

    public TurnStep First => first;

    public long Start { get; } = start;

    public long LastActive { get; set; } = start;

    /// <summary>How many flows are adding to it, or have a scope open in it.</summary>
    public int Entered { get; set; }

    public RepeatedQueries Queries { get; } = new();

    public void AddCall(ScopedBranch call) => _calls.Add(call);

    /// <summary>Also brings <see cref="LastActive"/> up to the end of the last call.</summary>
    public bool CheckIsBusy()
    {
        foreach (var call in _calls)
            LastActive = Math.Max(LastActive, call.Owned?.Data?.Timing.End ?? 0);
        _calls.RemoveAll(static call => call.Owned is not { IsClosed: false });
        return Entered > 0 || _calls.Count > 0;
    }

    /// <summary>Its duration leaves out the wait that showed it to be over.</summary>
    public void Close()
    {
        Queries.Summarize(root);
        if (root.Owned is not { Data: { } data } branch)
            return;

        data.Timing.End = Math.Max(LastActive, data.Timing.Start);
        data.KeepsEnd = true;
        root.Tree!.CloseInferred(branch);
    }
}

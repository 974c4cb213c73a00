using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>What the nodes of one top-level tree share. Each of its branches leads here, through its fields.</summary>
internal sealed class CallTree
{
    private readonly RecordedMethod? _method;
    private Dictionary<int, StrongBox<int>>? _counts;
    private ConsoleLines? _console;

    /// <param name="root">It has its id.</param>
    /// <param name="method">The root's, if that is a call.</param>
    /// <param name="awaitsStart">Whether the root is a test that is recorded only for its verdict.</param>
    public CallTree(Branch root, RecordedMethod? method, bool awaitsStart)
    {
        Root = root;
        Id = root.Id;
        _method = method;
        AwaitingId = awaitsStart ? root.Id : 0;
        Coverage = IsTest ? Agent.Coverage.CurrentTest : null;
        CallFields = new OptionalFields { IsCall = true, SinkState = this };
        Test = method is null ? null : RunningTest.Current;
        if (IsTest)
            Test?.AddAttempt(this);
    }

    /// <summary>For a request beneath its sender. It has its own limits, and follows its own secrets.</summary>
    public CallTree(Branch root, CallTree sender)
        : this(root, method: null, awaitsStart: false) => Id = sender.Id;

    public Branch Root { get; }

    public long Id { get; }

    /// <summary>The node beneath which only a method that matches <c>--start-at</c> is recorded; 0 for none.</summary>
    public long AwaitingId { get; }

    public bool IsTest => _method?.Is(MethodRole.Test) == true;

    /// <summary>For <c>why</c>, what its test covers.</summary>
    public CoveredSpots? Coverage { get; }

    /// <summary>The test whose method, set-up or tear-down its root is, if a known runner runs that.</summary>
    public RunningTest? Test { get; }

    public OptionalFields CallFields { get; }

    public ConsoleLines Console => LazyInitializer.EnsureInitialized(ref _console, static () => new ConsoleLines());

    /// <summary>At the end of a root that is a call.</summary>
    public void End(string method, bool isFailed, Exception? thrown)
    {
        _console?.Flush(new Place(this, Id));
        if (Test is null && Agent.Coverage.IsOn)
            Agent.Coverage.EndTree(this, method, isFailed);
        else if (isFailed)
            Test?.NoteFailure(this, method, thrown);
    }

    /// <summary>How many calls of a method are recorded. Threads raise it without a lock, and may lose a few.</summary>
    public StrongBox<int> CountOf(RecordedMethod method)
    {
        using var _ = new UninterruptibleLock(this);
        _counts ??= [];
        if (!_counts.TryGetValue(method.Number, out var count))
            _counts.Add(method.Number, count = new StrongBox<int>(method == _method ? 1 : 0));
        return count;
    }
}

/// <summary>Where a node goes. The default is the top.</summary>
internal readonly record struct Place(CallTree? Tree, long Parent)
{
    public long TreeId => Tree?.Id ?? 0;
}

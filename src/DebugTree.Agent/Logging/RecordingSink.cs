using System.Runtime.CompilerServices;
using DebugTree.Recording;
using DebugTree.Run;
using DebugTree.Threading;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>
/// Writes the agent's tree's scopes, requests, queries and events into the same records as the calls. They go with the
/// calls that they are in, but a failure is recorded even where those are not.
/// </summary>
internal sealed class RecordingSink(RecordedProcess process) : INodeSink
{
    public static Place NearestRecorded(Branch? branch)
    {
        for (; branch is not null; branch = branch.Parent)
        {
            if (branch.Fields?.SinkState is CallTree tree)
                return new Place(tree, branch.Id);
        }

        return default;
    }

    public static void AddException(Place place, Exception exception)
    {
        var info = ExceptionInfo.From(exception, new SecretScope(place.Tree?.Root));
        Write(RecordKind.Leaf, place, $"threw {info.Summary}", new NodeData { Fields = new() { Exception = info } });
    }

    public static long AddText(Place place, string label) => Write(RecordKind.Leaf, place, label, data: null);

    /// <summary>A failure that belongs to no tree.</summary>
    /// <returns>Its id.</returns>
    public static long AddFailure(string label) =>
        Write(RecordKind.Leaf, place: default, label, new NodeData { Fields = new() { IsFailed = true } });

    /// <param name="withText">False if a call that it has left shows its text already.</param>
    public static void AddUnhandled(Place place, Exception exception, bool withText)
    {
        var info = withText ? ExceptionInfo.From(exception, new SecretScope(place.Tree?.Root)) : null;
        var failure = new NodeData { Fields = new() { Exception = info, IsFailed = true } };
        Write(RecordKind.Leaf, place, $"unhandled {info?.Summary ?? exception.GetType().Name}", failure);
    }

    /// <summary>Where a branch's children go. One that is hidden while empty is recorded now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Place PlaceIn(Branch? branch) =>
        branch?.Fields?.SinkState is CallTree tree ? new Place(tree, branch.Id) : PlaceInUnrecorded(branch);

    /// <summary>Where a leaf of the calling flow goes. It has no tree if that flow's calls are not recorded.</summary>
    public Place PlaceOfLeaf()
    {
        var branch = process.Position.Frame?.Target;
        if (Muting.IsMuted || TraceSuppression.IsActive || AwaitsStart(NearestRecorded(branch)))
            return default;
        return RecordedCall.PlaceInStatement(PlaceIn(branch), process);
    }

    public bool Add(Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data)
    {
        if (self is null && data?.Level is not null && !LoggingCall.TryShow())
            return false;

        var isMuted = Muting.IsMuted && parent is not null;
        var nearest = NearestRecorded(parent);
        var isKept = IsFailure(data) && (nearest.Tree is not null || data!.Fields is { IsFailed: true });
        if ((isMuted || AwaitsStart(nearest)) && (self is not null || !isKept))
            return false;

        var place = RecordedCall.PlaceInStatement(PlaceIn(parent), process);
        if (self is null)
            return Write(RecordKind.Leaf, place, label, data) != 0;

        // A request has nothing to do with the call in which its server was started.
        Muting.SetForFlow(false);
        return Open(place, label, self, age: 0);
    }

    // A hidden branch is written later, with the label that it has then.
    public void Relabel(Branch branch, ReadOnlySpan<char> label, NodeData? properties)
    {
        if (!branch.IsHidden)
            Amend(branch, RecordKind.Amend, new NodeFieldsWriter { Label = label.ToString(), Data = properties });
    }

    public void SetOutcome(Branch branch, OptionalFields outcome)
    {
        if (PlaceIn(branch).Parent != branch.Id)
            return;

        var kind = outcome.IsFailed ? RecordKind.Amend | RecordKind.Failure : RecordKind.Amend;
        Amend(branch, kind, new NodeFieldsWriter { Fields = outcome });
    }

    // A call writes its own end.
    public void Close(Branch branch)
    {
        if (branch.Data is not { } data)
        {
            branch.IsClosed = true;
            return;
        }

        using var _ = new UninterruptibleLock(data);
        if (branch.IsClosed)
            return;

        branch.IsClosed = true;
        data.Timing.End = process.Tree.Store.Clock.Now();
        WriteEnd(branch);
    }

    private static bool IsFailure(NodeData? data) => data is { Level: >= TreeLevel.Error } or { Fields.IsFailed: true };

    /// <returns>The node's id; 0 if it is not recorded.</returns>
    private static long Write(RecordKind kind, Place place, ReadOnlySpan<char> label, NodeData? data, long age = 0)
    {
        if (ThreadRecorder.Current is not { } thread)
            return 0;

        var fields = new NodeFieldsWriter { Label = label.ToString(), Data = data, Fields = data?.Fields, Age = age };
        var hasProperties = data is { Properties.IsEmpty: false } ? 1 : 0;
        kind |= IsFailure(data) ? RecordKind.Failure : 0;
        return thread.Buffer.WriteNode(kind, place.TreeId, place.Parent, hasProperties, fields.To(thread.Fields));
    }

    private static bool Open(Place place, ReadOnlySpan<char> label, Branch branch, long age)
    {
        var data = branch.Data ??= new NodeData();

        // The first top-level branch of a request's flow that has properties is the request's own.
        var isRoot = place.Tree is null && !data.Properties.IsEmpty;
        var request = isRoot && ServedRequest.Current is { Root.Tree: null } served ? served : null;
        var sender = request?.Parent ?? default;
        var id = Write(RecordKind.Branch, sender.Tree is null ? place : sender, label, data, age);
        if (id == 0)
            return false;

        branch.Id = id;
        var tree = sender.Tree is { } outer
            ? new CallTree(branch, outer)
            : place.Tree ?? new CallTree(branch, method: null, awaitsStart: false);
        request?.SetRoot(new Place(tree, id));

        // Other threads take the branch as recorded once they see its tree.
        Interlocked.MemoryBarrier();
        data.Fields = (data.Fields ?? OptionalFields.None) with { SinkState = tree };
        return true;
    }

    private static void Amend(Branch branch, RecordKind kind, NodeFieldsWriter fields)
    {
        if (branch.Fields?.SinkState is CallTree tree && ThreadRecorder.Current is { } thread)
            thread.Buffer.WriteEnd(kind, tree.Id, branch.Id, duration: 0, setsClock: true, fields.To(thread.Fields));
    }

    private static void WriteEnd(Branch branch)
    {
        if (branch.Data is not { Fields.SinkState: CallTree tree, Timing: var timing })
            return;

        var buffer = ThreadRecorder.Current?.Buffer;
        buffer?.WriteEnd(RecordKind.End, tree.Id, branch.Id, timing.End - timing.Start, setsClock: true, default);
    }

    private bool AwaitsStart(Place place) =>
        process.NeedsStart && (place.Tree is not { } tree || tree.AwaitingId == place.Parent);

    private Place PlaceInUnrecorded(Branch? branch)
    {
        var place = NearestRecorded(branch);
        if (branch is null || AwaitsStart(place))
            return place;

        var hidden = new Stack<Branch>();
        for (var next = branch; next is not null && next.Id != place.Parent; next = next.Parent)
        {
            if (!next.IsGap && next.Data is not null)
                hidden.Push(next);
        }

        while (hidden.TryPop(out var next))
        {
            Reveal(next, place);
            place = NearestRecorded(next);
        }

        return place;
    }

    private void Reveal(Branch branch, Place place)
    {
        var data = branch.Data!;
        using var _ = new UninterruptibleLock(data);
        var age = process.Tree.Store.Clock.Now() - data.Timing.Start;
        if (!branch.IsHidden || !Open(place, branch.Label.Span, branch, age))
            return;

        branch.IsHidden = false;
        if (branch.IsClosed)
            WriteEnd(branch);
    }
}

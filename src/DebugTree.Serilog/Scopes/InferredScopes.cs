using DebugTree.Threading;
using Serilog.Events;

namespace DebugTree.Adapters;

/// <summary>
/// Rebuilds scopes from what events say about them. They say which scopes an event is in, but not which of two equal
/// ones, nor when one ends, so ends are inferred. The calling flow never steps into these branches: it could not be
/// moved out again in time.
/// </summary>
internal sealed class InferredScopes(TimeProvider time) : IDisposable
{
    // Hidden, so that making one records nothing, and so runs no stream's writer under our lock.
    private const BranchOptions Options = BranchOptions.StayOutside | BranchOptions.HiddenWhileEmpty;

    private const int MaxIdleSweeps = 5;

    private static readonly TimeSpan SweepPeriod = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<InferredScope.Identity, InferredScope> _open = [];
    private readonly AsyncLocal<InferredScope?> _flowsLast = new();
    private readonly Queue<InferredScope> _requests = new();
    private readonly WorkKeys _keys = new();
    private ITimer? _sweeper;

    /// <summary>The branch under which an event belongs, given the one that its flow is in.</summary>
    public ScopedBranch Enter(ScopedBranch branch, LogEvent logEvent)
    {
        var work = _keys.Of(logEvent);
        var last = _flowsLast.Value is { } latest && latest.Id.Work == work ? latest : null;

        // A message's own {Scope} hides the scopes, so the best guess is that they are as they were.
        var hidesScopes = logEvent.HasHole(EventFacts.Scope);
        var texts = hidesScopes ? [] : logEvent.ScopeItems();
        var left = hidesScopes ? null : OutermostLeft(last, texts);
        var isUnchanged = left is null && (hidesScopes || last?.Level == texts.Count);
        Close(left);

        var staysInLast = isUnchanged && last is { IsClosed: false } && last.Root.Id.Parent == branch;
        var scope = staysInLast ? last : FindAll(branch, work, texts, logEvent);
        if (scope != _flowsLast.Value)
            _flowsLast.Value = scope;
        if (scope is null)
            return branch;

        scope.Root.IdleSweeps = 0;
        CorrectPath(scope.Root, logEvent);
        return scope.Branch;
    }

    public void EndRequestIfFinished(LogEvent logEvent)
    {
        if (logEvent.EndsRequest() && _flowsLast.Value is { Level: 0 } request)
            Close(request);
    }

    public void Dispose()
    {
        CloseWhere(static _ => true);
        _flowsLast.Value = null;
    }

    // A flow's event names every scope that the flow is in, so those of its last event that it lacks have ended.
    private static InferredScope? OutermostLeft(InferredScope? last, IReadOnlyList<LogEventPropertyValue> texts)
    {
        InferredScope? left = null;
        for (var scope = last; scope is { Level: > 0 }; scope = scope.Outer)
        {
            if (scope.Level > texts.Count || scope.Id.Text != SerilogValues.ScopeText(texts[scope.Level - 1]))
                left = scope;
        }

        return left;
    }

    private static void CorrectPath(InferredScope root, LogEvent logEvent)
    {
        if (!root.HasGuessedPath || logEvent.HasHole(EventFacts.RequestPath) || logEvent.Path() is not { } path)
            return;

        root.HasGuessedPath = false;
        root.Branch.Relabel(LogValues.Request(path));
    }

    /// <summary>Finds or opens the event's request and each of its scopes, and gives the innermost.</summary>
    private InferredScope? FindAll(
        ScopedBranch branch, string? work, IReadOnlyList<LogEventPropertyValue> texts, LogEvent logEvent)
    {
        var path = branch.Depth == 0 && work is not null ? logEvent.Path() : null;
        if (path is null && texts.Count == 0)
            return null;
        if (path is not null)
            CloseSomeEndedRequests();

        using var _ = new QuietLock(_open);
        var scope = path is null ? null : Find(null, new(branch, work, null), LogValues.Request(path), logEvent);
        foreach (var text in texts.Select(SerilogValues.ScopeText))
            scope = Find(scope, new(scope?.Branch ?? branch, work, text), text, logEvent);
        _sweeper ??= StartSweeping();
        return scope;
    }

    private InferredScope Find(InferredScope? outer, InferredScope.Identity id, string label, LogEvent logEvent)
    {
        if (!_open.TryGetValue(id, out var scope))
            scope = Open(outer, id, label, logEvent);

        scope.IdleSweeps = 0;
        return scope;
    }

    private InferredScope Open(InferredScope? outer, InferredScope.Identity id, string label, LogEvent logEvent)
    {
        var isRequest = id.Text is null;
        var details = new NodeDetails
        {
            TraceId = id.Parent.Depth == 0 ? logEvent.TraceId?.ToHexString() : null,
            Marks = LogValues.MarksOf(label),
        };
        var scope = new InferredScope(outer, id, id.Parent.AddBranch(label, details, Options))
        {
            Request = isRequest ? logEvent.RequestActivity() : null,
            HasGuessedPath = isRequest && logEvent.HasHole(EventFacts.RequestPath),
        };

        _open.Add(id, scope);
        outer?.Inner.Add(scope);
        if (scope.Request is not null)
            _requests.Enqueue(scope);
        return scope;
    }

    // Left to the timer, a busy service's requests would pile up by the thousand. Each new one looks at two old ones.
    private void CloseSomeEndedRequests()
    {
        for (var look = 0; look < 2; look++)
        {
            InferredScope request;
            using (new QuietLock(_open))
            {
                if (_requests.Count == 0)
                    return;

                request = _requests.Dequeue();
                if (!request.IsClosed && !request.Request!.IsStopped)
                {
                    _requests.Enqueue(request);
                    continue;
                }
            }

            Close(request);
        }
    }

    private ITimer StartSweeping() =>
        Background.OutsideFlow(() => time.CreateTimer(_ => CloseWhere(HasEnded), null, SweepPeriod, SweepPeriod));

    private static bool HasEnded(InferredScope root)
    {
        if (root.Request is { } request)
            return request.IsStopped;

        root.IdleSweeps++;
        return root.IdleSweeps > MaxIdleSweeps;
    }

    private void CloseWhere(Func<InferredScope, bool> hasEnded)
    {
        List<InferredScope> ended;
        using (new QuietLock(_open))
            ended = [.. _open.Values.Where(scope => scope.Outer is null && hasEnded(scope))];
        ended.ForEach(Close);

        using (new QuietLock(_open))
        {
            if (_open.Count > 0)
                return;
            _requests.Clear();
            _sweeper?.Dispose();
            _sweeper = null;
        }
    }

    private void Close(InferredScope? outermost)
    {
        if (outermost is null)
            return;

        var closing = new List<InferredScope> { outermost };
        using (new QuietLock(_open))
        {
            if (outermost.IsClosed)
                return;

            outermost.Outer?.Inner.Remove(outermost);
            for (var i = 0; i < closing.Count; i++)
            {
                closing[i].IsClosed = true;
                _open.Remove(closing[i].Id);
                closing.AddRange(closing[i].Inner);
            }
        }

        for (var i = closing.Count - 1; i >= 0; i--)
            closing[i].Branch.Dispose();
    }
}

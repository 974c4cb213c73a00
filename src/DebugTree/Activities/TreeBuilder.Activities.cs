using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.Activities;
using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree;

// System.Diagnostics.Activity, and through it OpenTelemetry, in both directions.
public sealed partial class TreeBuilder
{
    /// <summary>The <see cref="ActivitySource"/> name to pass to OpenTelemetry's <c>AddSource</c>.</summary>
    public const string ActivitySourceName = ActivityPublisher.SourceName;

    /// <summary>Whether each branch is also an <see cref="Activity"/>, and each leaf an activity event.</summary>
    public bool PublishActivities { get; set; }

    /// <summary>Shows some sources' activities as timed branches, until the result is disposed.</summary>
    /// <param name="sourceNames">Source names, such as <c>System.Net.Http</c>. One may end in <c>*</c>.</param>
    public IDisposable ShowActivities(params string[] sourceNames) => ShowActivities(() => this, sourceNames);

    internal static IDisposable ShowActivities(Func<TreeBuilder> tree, string[] sourceNames)
    {
        string[] names = [.. Require.NotNull(sourceNames).Select(name => Require.NotNull(name, nameof(sourceNames)))];
        var shown = new ConditionalWeakTable<Activity, StrongBox<ScopedBranch>>();
        var listener = new ActivityListener
        {
            // Our own activities are branches already.
            ShouldListenTo = source =>
                source.Name != ActivitySourceName && names.Any(name => Matches(name, source.Name)),
            Sample = (ref options) =>
                tree().IsEnabled ? ActivitySampling.Under(options.Parent) : ActivitySamplingResult.None,
            SampleUsingParentId = (ref options) =>
                tree().IsEnabled ? ActivitySampling.Under(options.Parent) : ActivitySamplingResult.None,
            ActivityStarted = activity => shown.Add(activity, new(tree().OpenFor(activity))),
            ActivityStopped = activity =>
            {
                if (shown.TryGetValue(activity, out var branch))
                    branch.Value.Finish(activity);
            },
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }

    internal void Finish(Branch branch, Activity activity)
    {
        try
        {
            if (IsEnabled)
                Describe(branch, activity);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        if (ShownActivities.HasRunningInside(Position.Frame, branch))
        {
            branch.Data!.EndedBeforeItsChild = true;
            _recorder.Close(branch);
            return;
        }

        Close(branch);
        while (ShownActivities.EndedAt(Position.Frame) is { } ended)
            Position.Leave(ended);
    }

    private void Describe(Branch branch, Activity activity)
    {
        _recorder.Relabel(branch, Truncated(ActivityText.Label(activity).AsSpan()), ActivityText.Tags(activity));
        foreach (var (label, data) in ActivityText.Events(activity))
            _recorder.Add(branch, Truncated(label.AsSpan()), null, data);

        var outcome = ActivityText.Outcome(activity);
        if (outcome != OptionalFields.None)
            _recorder.SetOutcome(branch, outcome);
    }

    private static bool Matches(string pattern, string name)
    {
        var isPrefix = pattern.Length > 0 && pattern[pattern.Length - 1] == '*';
        if (isPrefix)
            return name.StartsWith(pattern.TrimEnd('*'), StringComparison.OrdinalIgnoreCase);
        return name.Equals(pattern, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A request's activity starts just before its logger scope, so its branch is already the root.</summary>
    private static bool IsRequestRoot(ScopeFrame? frame)
    {
        if (frame?.Target is not { Depth: 1, Data: { Publishes: false } root })
            return false;
        return root.Activity is { Kind: ActivityKind.Server } activity && activity == Activity.Current;
    }

    private ScopedBranch OpenFor(Activity activity)
    {
        if (!IsEnabled)
            return default;

        var at = activity.Kind == ActivityKind.Server ? null : ShownActivities.PlaceFor(activity, CurrentFrame);
        var label = ActivityText.Label(activity);
        var data = new NodeData { Activity = activity };
        var branch = Record(FrameUnder(at), label.AsSpan(), data, BranchOptions.Timed);
        return branch is null ? default : StepInto(branch);
    }

    /// <summary>The activity of the frame's branch if that is not the flow's own, else the current activity.</summary>
    private Activity? ActivityAt(ScopeFrame? at)
    {
        var isElsewhere = at is RedirectFrame || at != Position.Frame;
        var activityThere = isElsewhere ? at?.Target?.Data?.Activity : null;
        return activityThere ?? Activity.Current;
    }

    /// <summary>Starts a new branch's activity, if something listens, and notes it in the branch's data.</summary>
    private NodeData? WithPublishedActivity(
        ScopeFrame? at, ReadOnlySpan<char> label, NodeData? data, BranchOptions options)
    {
        // A hidden branch is a framework's scope, for which the framework has activities of its own.
        var isHidden = (options & BranchOptions.HiddenWhileEmpty) != 0;
        if (data?.Activity is not null || isHidden || _recorder.IgnoresCaller)
            return data;

        var stepsIn = (options & BranchOptions.StayOutside) == 0;
        if (ActivityPublisher.Start(ActivityAt(at), label, data, stepsIn) is not { } published)
            return data;

        data ??= new NodeData();
        data.Activity = published;
        data.Publishes = true;
        return data;
    }

    /// <summary>Gives a root without a trace id that of its own activity, or of the current one.</summary>
    private static NodeData? WithTraceId(NodeData? data)
    {
        if (data?.Fields?.TraceId is not null)
            return data;

        var activity = data?.Activity ?? Activity.Current;
        if (activity is not { IdFormat: ActivityIdFormat.W3C })
            return data;

        data ??= new NodeData();
        data.Fields = (data.Fields ?? OptionalFields.None) with { TraceId = activity.TraceId.ToHexString() };
        return data;
    }
}

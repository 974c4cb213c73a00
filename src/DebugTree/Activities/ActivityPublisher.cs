using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using DebugTree.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Activities;

/// <summary>Mirrors branches as activities, and leaves as their events. Never call it under the lock.</summary>
internal static class ActivityPublisher
{
    public const string SourceName = "DebugTree";

    // An activity holds its events until it ends, which an endless root never does.
    private const int MaxEvents = 1000;

    private static readonly ActivitySource Source = new(SourceName);
    private static readonly ConditionalWeakTable<Activity, AddedEvents> Events = new();

    /// <summary>Starts a branch's activity, which becomes the flow's current one if the flow steps in.</summary>
    public static Activity? Start(Activity? parent, ReadOnlySpan<char> label, NodeData? data, bool stepsIn)
    {
        if (!Source.HasListeners())
            return null;

        var current = Activity.Current;

        // With no context given, the new activity has the current one as its Parent, and not only its id.
        var context = parent is null || parent == current ? default : parent.Context;
        var activity = Source.StartActivity(label.ToString(), ActivityKind.Internal, context, Tags(data));
        if (!stepsIn)
            Activity.Current = current;
        return activity;
    }

    public static void Stop(Activity activity)
    {
        // Stop changes Activity.Current, even if the caller is not inside that activity. So it is restored afterwards.
        var current = Activity.Current;
        var inside = current;
        while (inside is not null && inside != activity)
            inside = inside.Parent;

        try
        {
            activity.Stop();
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }

        if (inside is null)
            Activity.Current = current;
    }

    public static void AddEvent(Activity? activity, ReadOnlySpan<char> label, NodeData? data)
    {
        if (activity is not { IsAllDataRequested: true, IsStopped: false })
            return;

        var added = Events.GetValue(activity, static _ => new AddedEvents());
        var count = Interlocked.Increment(ref added.Count);
        if (count > MaxEvents)
        {
            activity.SetTag("debugtree.dropped_events", count - MaxEvents);
            return;
        }

        var leaf = new ActivityEvent(label.ToString(), tags: Tags(data));
        added.Keys.TryAdd((leaf.Name, leaf.Timestamp), true);
        activity.AddEvent(leaf);
    }

    /// <summary>Whether an activity's event is one of our leaves.</summary>
    public static bool IsOurs(Activity activity, ActivityEvent each) =>
        Events.TryGetValue(activity, out var added) && added.Keys.ContainsKey((each.Name, each.Timestamp));

    public static void Relabel(Activity activity, string label, NodeData? properties)
    {
        activity.DisplayName = label;
        foreach (var tag in Tags(properties) ?? [])
            activity.SetTag(tag.Key, tag.Value);
    }

    public static void SetOutcome(Activity activity, OptionalFields outcome)
    {
        if (outcome.Result is not null)
            activity.SetTag("debugtree.result", outcome.Result);
        if (!outcome.IsFailed)
            return;

        activity.SetStatus(ActivityStatusCode.Error, outcome.Exception?.Message);
        AddEvent(activity, "exception".AsSpan(), new NodeData { Fields = outcome });
    }

    private static ActivityTagsCollection? Tags(NodeData? data)
    {
        if (data is null)
            return null;

        var tags = new ActivityTagsCollection(data.Properties.ToArray().Select(static property => property.Unpack()));
        if (data.Level is { } level)
            tags["debugtree.level"] = level.ToString();
        if (data.Fields?.Exception is { } exception)
        {
            tags["exception.type"] = exception.TypeName;
            tags["exception.message"] = exception.Message;
            tags["exception.stacktrace"] = exception.ToString();
        }

        return tags;
    }

    /// <summary>The leaves that were added to one activity as events.</summary>
    private sealed class AddedEvents
    {
        public int Count;

        public ConcurrentDictionary<(string Name, DateTimeOffset Time), bool> Keys { get; } =
            new(concurrencyLevel: 1, capacity: 4);
    }
}

using System.Diagnostics;
using DebugTree.Recording;
using DebugTree.Values;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Activities;

/// <summary>What a branch shows of an activity. Tag and event names follow OpenTelemetry's conventions.</summary>
internal static class ActivityText
{
    // An HTTP client's activity is named only for its method.
    public static string Label(Activity activity) => TextMasking.Mask(
        activity.GetTagItem("url.full") is { } url ? $"{activity.DisplayName} {url}" : activity.DisplayName);

    public static OptionalFields Outcome(Activity activity) => new()
    {
        Result = ResultOf(activity),
        IsFailed = activity.Status == ActivityStatusCode.Error,
        Exception = LastException(activity) is { } thrown ? ExceptionOf(thrown) : null,
    };

    public static NodeData Tags(Activity activity) => DataOf(activity.TagObjects, time: null);

    /// <summary>A leaf for each event, but for the exception that the branch itself shows.</summary>
    public static IEnumerable<(string Label, NodeData Data)> Events(Activity activity)
    {
        var events = ForeignEvents(activity).ToList();
        var shown = events.FindLastIndex(IsException);
        return events.Where((_, index) => index != shown).Select(static each => (each.Name, DataOf(each)));
    }

    private static string? ResultOf(Activity activity)
    {
        var statusCode = activity.GetTagItem("http.response.status_code");
        return (statusCode ?? activity.StatusDescription) is { } result ? ValueText.Of(result) : null;
    }

    // The tree has its own leaves already.
    private static IEnumerable<ActivityEvent> ForeignEvents(Activity activity) =>
        activity.Events.Where(each => !ActivityPublisher.IsOurs(activity, each));

    private static ActivityEvent? LastException(Activity activity) =>
        ForeignEvents(activity).Where(IsException).Cast<ActivityEvent?>().LastOrDefault();

    private static bool IsException(ActivityEvent each)
    {
        if (each.Name != "exception")
            return false;
        return Tag(each, "exception.type") is not null || Tag(each, "exception.message") is not null;
    }

    private static ExceptionInfo ExceptionOf(ActivityEvent thrown)
    {
        var type = Tag(thrown, "exception.type") ?? "Exception";
        var message = Tag(thrown, "exception.message") ?? "";
        var text = Tag(thrown, "exception.stacktrace") ?? "";
        return new ExceptionInfo(type, message).WithTraceFrom(text).Masked();
    }

    private static string? Tag(ActivityEvent each, string name) =>
        each.Tags.FirstOrDefault(tag => tag.Key == name).Value as string;

    private static NodeData DataOf(ActivityEvent each)
    {
        if (!IsException(each))
            return DataOf(each.Tags, each.Timestamp);

        var data = DataOf([], each.Timestamp);
        data.Fields = new OptionalFields { Exception = ExceptionOf(each) };
        return data;
    }

    private static NodeData DataOf(IEnumerable<Property> tags, DateTimeOffset? time) =>
        NodeData.From(new NodeDetails { Properties = [.. tags.Select(Shown)], Timestamp = time })!;

    private static Property Shown(Property tag)
    {
        if (tag is { Key: "db.statement" or "db.query.text", Value: string statement })
            return new Property(tag.Key, SqlMasking.Mask(statement, default));
        if (tag.Key.StartsWith("http.request.header.", StringComparison.Ordinal) && Masking.HidesInUrl(tag.Key))
            return new Property(tag.Key, ValueText.Masked);
        return new Property(tag.Key, ValueText.OfProperty(tag.Key, tag.Value, FormatMode.NoUserCode));
    }
}

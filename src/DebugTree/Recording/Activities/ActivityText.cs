using System.Diagnostics;

namespace DebugTree.Recording;

/// <summary>What a branch says about an activity. Tag names are those of OpenTelemetry's HTTP conventions.</summary>
internal static class ActivityText
{
    // An HTTP client's activity is named only for its method.
    public static string Label(Activity activity) =>
        activity.GetTagItem("url.full") is { } url ? $"{activity.DisplayName} {url}" : activity.DisplayName;

    public static Extras Outcome(Activity activity) => new()
    {
        Result = activity.GetTagItem("http.response.status_code") is { } code ? ValueText.Of(code) : activity.StatusDescription,
        IsFailed = activity.Status == ActivityStatusCode.Error,
    };
}

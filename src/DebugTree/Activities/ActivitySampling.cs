using System.Diagnostics;

namespace DebugTree.Activities;

/// <summary>
/// Showing an activity makes it exist, and samplers in this process and the next follow its flag. So it gets its
/// parent's flag, and is recorded if it has no parent. Otherwise spans would vanish that used to be exported.
/// </summary>
internal static class ActivitySampling
{
    public static ActivitySamplingResult Under(ActivityContext parent)
    {
        var hasParent = parent.SpanId != default;
        var isRecorded = !hasParent || (parent.TraceFlags & ActivityTraceFlags.Recorded) != 0;
        return isRecorded ? ActivitySamplingResult.AllDataAndRecorded : ActivitySamplingResult.AllData;
    }

    public static ActivitySamplingResult Under(string? parentId)
    {
        var isValid = ActivityContext.TryParse(parentId, null, out var parent);
        return Under(isValid ? parent : default);
    }
}

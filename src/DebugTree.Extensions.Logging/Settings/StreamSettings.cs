namespace DebugTree.Adapters;

/// <summary>The keys that set a stream's options, except those for files, which no adapter streams to.</summary>
internal static class StreamSettings
{
    private static readonly Dictionary<string, Func<TreeNode, bool>?> Predicates = new()
    {
        ["All"] = null,
        ["Failed"] = Keep.Failed,
        ["Threw"] = Keep.Threw,
    };

    /// <param name="prefix">What stands before each key, such as <c>Stream:</c>.</param>
    /// <returns>Whether the stream needs its roots to be timed.</returns>
    public static bool Read(SettingsReader reader, string prefix, StreamOptions stream)
    {
        var needsTimings = false;
        reader.ReadEnum<StreamMode>(prefix + "Mode", mode => stream.Mode = mode);
        reader.ReadTime(prefix + "MaxWait", time => stream.MaxWait = time);
        reader.ReadTime(prefix + "MaxBlock", time => stream.MaxBlock = time);
        reader.ReadBoolean(prefix + "BatchWhenBusy", isOn => stream.BatchWhenBusy = isOn);
        reader.ReadChoice(prefix + "Keep", Predicates, keep => stream.Keep = keep);
        reader.ReadTime(prefix + "KeepSlowerThan", limit =>
        {
            var isSlow = Keep.SlowerThan(limit == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : limit);
            var isKept = stream.Keep;
            stream.Keep = node => isSlow(node) || isKept?.Invoke(node) == true;
            needsTimings = true;
        });
        return needsTimings;
    }
}

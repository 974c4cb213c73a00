using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>What the user is told of a recording that lacks something.</summary>
internal static class LossNotices
{
    public const string Damaged =
        "Parts of the recording are damaged or missing. What is whole is shown, and any tree may lack calls.";

    public static string OfGaps(Gaps gaps, long maxBytes)
    {
        var what = gaps.ReachedOtherTrees
            ? "its oldest calls gave way, not only those of passing trees"
            : string.Create(CultureInfo.InvariantCulture, $"its {gaps.RootCount:N0} oldest passing trees gave way");
        return $"The recording reached {SizeOf(maxBytes)}, so {what}. --max-size allows more.";
    }

    public static string OfStop(StopReason reason, long maxBytes) => reason == StopReason.TooLarge
        ? $"The recording stopped at {SizeOf(maxBytes)}, before the program did. --max-size allows more."
        : "The recording stopped before the program did, since it could not be written: the disk is full, "
            + "or a limit such as ulimit -f was reached. DEBUGTREE_CACHE names another folder.";

    private static string SizeOf(long bytes) => bytes >= 1L << 30
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1L << 30):0.#} GB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1L << 20):0.#} MB");
}

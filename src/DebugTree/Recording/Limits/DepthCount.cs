using System.Globalization;

namespace DebugTree.Recording;

/// <summary>
/// How many nodes were not recorded beneath a branch at <see cref="TreeBuilder.MaxRecordedDepth"/>. It changes in
/// place, and its text is made only for a reader, so counting allocates nothing.
/// </summary>
internal sealed class DepthCount
{
    public long Value { get; set; }

    public static string Label(long count)
    {
        var noun = count == 1 ? "node" : "nodes";
        return $"({count.ToString(CultureInfo.InvariantCulture)} deeper {noun} not recorded)";
    }
}

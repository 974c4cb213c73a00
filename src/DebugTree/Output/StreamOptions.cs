using System.Runtime.CompilerServices;
using DebugTree.Recording;

namespace DebugTree;

/// <summary>When and what a stream writes. They are read once, when the stream starts.</summary>
public sealed class StreamOptions
{
    /// <summary>Whole trees, or each line at once.</summary>
    public StreamMode Mode { get; set => field = Require.Defined(value); }

    /// <summary>
    /// How long a top-level node may stay open before what it has so far is written; 5 seconds by default. It then
    /// counts as kept, with all that follows in it. May be <see cref="Timeout.InfiniteTimeSpan"/>.
    /// </summary>
    public TimeSpan MaxWait { get; set => field = Checked(value); } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How long the code that is logging may be held up until its text is written; 1 second by default. After one
    /// such timeout nobody waits until the writer has caught up. Zero never waits, at the price of the last lines in a kill.
    /// </summary>
    public TimeSpan MaxBlock { get; set => field = Checked(value); } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Chooses which finished top-level nodes are written; see <see cref="DebugTree.Keep"/>. If it throws, the node is kept.
    /// </summary>
    public Func<TreeNode, bool>? Keep { get; set; }

    internal static StreamOptions Checked(StreamOptions? options) =>
        options is { Mode: StreamMode.Live, Keep: not null }
            ? throw new ArgumentException("Keep needs finished trees, so it cannot be used with StreamMode.Live.", nameof(options))
            : (StreamOptions?)options?.MemberwiseClone() ?? new StreamOptions();

    private static TimeSpan Checked(TimeSpan value, [CallerMemberName] string? name = null) =>
        value == Timeout.InfiniteTimeSpan || value.TotalMilliseconds > int.MaxValue ? Timeout.InfiniteTimeSpan
        : value >= TimeSpan.Zero ? value
        : throw new ArgumentOutOfRangeException(name, value, $"{name} must be zero or more, or Timeout.InfiniteTimeSpan.");
}

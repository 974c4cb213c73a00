using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DebugTree;

/// <summary>When and what a stream writes. They are read once, when the stream starts.</summary>
public sealed class StreamOptions
{
    /// <summary>Makes the default options.</summary>
    public StreamOptions()
    {
    }

    /// <summary>For configuration readers such as Serilog's, which can pass only text to a constructor.</summary>
    /// <param name="keep"><c>All</c>, <c>Failed</c>, <c>Threw</c>, or <c>Type::Member, Assembly</c>.</param>
    /// <param name="maxWait">Sets <see cref="MaxWait"/>, since such a reader sets no property.</param>
    /// <param name="maxBlock">Sets <see cref="MaxBlock"/> likewise.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [System.Diagnostics.CodeAnalysis.RequiresUnreferencedCode("Finds members by name.")]
    public StreamOptions(string? keep, TimeSpan? maxWait = null, TimeSpan? maxBlock = null)
    {
        Keep = KeepNames.Find(keep);
        MaxWait = maxWait ?? MaxWait;
        MaxBlock = maxBlock ?? MaxBlock;
    }

    /// <summary>Whole trees, or each line at once.</summary>
    public StreamMode Mode { get; set => Assign(ref field, Require.Defined(value)); }

    /// <summary>
    /// How long a top-level node may stay open before what it has so far is written; 5 seconds by default. A request
    /// then counts as kept, and of any other root <see cref="Keep"/> filters each finished child.
    /// May be <see cref="Timeout.InfiniteTimeSpan"/>.
    /// </summary>
    public TimeSpan MaxWait { get; set => Assign(ref field, Checked(value)); } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How long the code that is logging may be held up until its text is written; 1 second by default. After one
    /// such timeout nobody waits until the writer has caught up, and after two in a row nobody waits for text again.
    /// Zero never waits, at the price of the last lines in a kill.
    /// </summary>
    public TimeSpan MaxBlock { get; set => Assign(ref field, Checked(value)); } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Chooses which finished top-level nodes are written; see <see cref="DebugTree.Keep"/>. If it throws, the node is
    /// kept. A branch that it is given has its <see cref="TreeNode.Duration"/>, even without
    /// <see cref="TreeBuilder.RecordTimings"/>.
    /// </summary>
    public Func<TreeNode, bool>? Keep { get; set => Assign(ref field, value); }

    /// <summary>
    /// Whether logging stops waiting for each write while trees come fast. They are then written in batches, within
    /// milliseconds. Null, the default, means yes for a logging adapter's own console, and no elsewhere.
    /// </summary>
    public bool? BatchWhenBusy { get; set => Assign(ref field, value); }

    /// <summary>
    /// For a stream to a file, the size in bytes at which <c>app.log</c> becomes <c>app.1.log</c> and a new file is
    /// begun; null for no limit. A tree is never split, so a file may pass the limit by its last one.
    /// </summary>
    public long? MaxFileSize
    {
        get;
        set => Assign(ref field, value is null or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxFileSize), value, "MaxFileSize must be at least 1."));
    }

    /// <summary>How many full files are kept, from 0 to 1,000; 3 by default.</summary>
    public int OlderFiles { get; set => Assign(ref field, Require.InRange(value, 0, 1000)); } = 3;

    /// <summary>While set, it gets the name of each assigned property, so that a reload can repeat it.</summary>
    internal List<string>? Assigned { get; set; }

    /// <summary>Makes a copy that can be changed on its own.</summary>
    public StreamOptions Clone() => (StreamOptions)MemberwiseClone();

    internal static StreamOptions Checked(StreamOptions? options)
    {
        if (options is { Mode: StreamMode.Live, Keep: not null })
            throw new ArgumentException(
                "Keep needs finished trees, so it cannot be used with StreamMode.Live.", nameof(options));
        return options?.Clone() ?? new StreamOptions();
    }

    private static TimeSpan Checked(TimeSpan value, [CallerMemberName] string? name = null)
    {
        if (value == Timeout.InfiniteTimeSpan || value.TotalMilliseconds > int.MaxValue)
            return Timeout.InfiniteTimeSpan;
        if (value < TimeSpan.Zero)
            throw new ArgumentOutOfRangeException(
                name, value, $"{name} must be zero or more, or Timeout.InfiniteTimeSpan.");
        return value;
    }

    private void Assign<T>(ref T storage, T value, [CallerMemberName] string name = "")
    {
        storage = value;
        Assigned?.Add(name);
    }
}

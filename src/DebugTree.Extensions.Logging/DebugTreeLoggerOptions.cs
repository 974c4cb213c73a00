using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree;

/// <summary>The provider's settings. <c>Logging:DebugTree</c> can set all but the tree and the writer.</summary>
public sealed class DebugTreeLoggerOptions
{
    /// <summary>
    /// The tree to record into, which its owner flushes unless <see cref="Writer"/> is set too. By default it is
    /// <see cref="DebugTree.Tree.Current"/> at each call, and <see cref="DebugTree.Tree.Default"/> is streamed.
    /// </summary>
    public TreeBuilder? Tree { get; set => Assign(ref field, value); }

    /// <summary>Where to stream; standard output by default.</summary>
    public TextWriter? Writer { get; set => Assign(ref field, value); }

    /// <summary>When and what to stream.</summary>
    public StreamOptions Stream { get; } = new();

    /// <summary>Whether an event shows its logger's category.</summary>
    public bool ShowCategory { get; set => Assign(ref field, value); }

    /// <summary>Whether an event shows its event id.</summary>
    public bool ShowEventId { get; set => Assign(ref field, value); }

    /// <summary>Whether an event shows its local time of day.</summary>
    public bool ShowTimestamps { get; set => Assign(ref field, value); }

    /// <summary>Whether an event's structured values follow its message. They are on the node either way.</summary>
    public bool ShowProperties { get; set => Assign(ref field, value); }

    /// <summary>Whether scopes are timed, even when the tree's other branches are not.</summary>
    public bool RecordTimings { get; set => Assign(ref field, value); }

    /// <summary>
    /// Whether a scope shows even if nothing is recorded under it; true by default. Turn it off where a middleware's
    /// scope makes every request print. The framework's scopes never do.
    /// </summary>
    public bool ShowEmptyScopes { get; set => Assign(ref field, value); } = true;

    /// <summary>Whether to turn on <see cref="TreeBuilder.CaptureExceptions"/> for the provider's tree.</summary>
    public bool CaptureExceptions { get; set => Assign(ref field, value); }

    /// <summary>What configuration says of the tree's format.</summary>
    internal IReadOnlyDictionary<PropertyInfo, object?> Format { get; set; } = new Dictionary<PropertyInfo, object?>();

    /// <summary>Whether what would be streamed is dropped instead. DebugTree.AspNetCore sets it.</summary>
    internal bool DiscardsTrees { get; set; }

    /// <summary>While set, it gets the name of each assigned property, so that a reload can repeat it.</summary>
    internal List<string>? Assigned { get; set; }

    private void Assign<T>(ref T storage, T value, [CallerMemberName] string name = "")
    {
        storage = value;
        Assigned?.Add(name);
    }
}

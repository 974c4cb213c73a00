using DebugTree.Recording;

namespace DebugTree.Adapters;

/// <summary>A branch that no flow enters, and whose end is inferred.</summary>
internal sealed class InferredBranch
{
    public InferredBranch(Branch node, InferredBranch? outer, ScopeFrame? origin, ContextScope scope)
    {
        Node = node;
        Outer = outer;
        Origin = origin;
        Scope = scope;
        Link = new LinkedListNode<InferredBranch>(this);
    }

    public Branch Node { get; }

    /// <summary>Its parent, if that is inferred too.</summary>
    public InferredBranch? Outer { get; }

    /// <summary>The flow's frame when the scope was first seen. Only nodes added there go directly in.</summary>
    public ScopeFrame? Origin { get; }

    /// <summary>It changes when a guessed order turns out wrong.</summary>
    public ContextScope Scope { get; set; }

    /// <summary>Its place among its parent's open branches. It is in no list once it is closed.</summary>
    public LinkedListNode<InferredBranch> Link { get; }

    public LinkedList<InferredBranch>? OpenInner { get; set; }

    /// <summary>Counted by a timer, which spares each event a reading of the clock.</summary>
    public int IdleSweeps { get; set; }

    /// <summary>Whether its events wait in a queue, so that some may come after the scope's end.</summary>
    public bool ExpectsQueuedEvents { get; set; }

    /// <summary>Whether an exception was thrown in it. Only after its end is it known if that left it.</summary>
    public bool ExpectsException { get; set; }
}

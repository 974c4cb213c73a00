namespace DebugTree.Agent;

/// <summary>A running call of another library's method, whose end the agent waits for.</summary>
internal abstract class HookedCall
{
    /// <summary>The exception that leaves the method, if one does.</summary>
    public Exception? Thrown { get; set; }

    /// <summary>On the thread that began the call. An async method has only returned its task by then.</summary>
    public abstract void End(object? result);
}

namespace DebugTree.Logs;

/// <summary>One way of writing events down.</summary>
internal abstract class Dialect
{
    /// <summary>The setting that gives this dialect's events their request's id, as the end of "To get ids, …".</summary>
    public virtual string HowToGetIds => "write the RequestId property before each message";
}

namespace DebugTree.Logs;

/// <summary>One log format.</summary>
internal abstract class Dialect
{
    /// <summary>Names the setting that adds request ids. It completes the sentence "To get ids, …".</summary>
    public virtual string RequestIdAdvice => "write the RequestId property before each message";
}

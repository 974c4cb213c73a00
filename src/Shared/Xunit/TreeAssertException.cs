namespace DebugTree;

/// <summary>A <see cref="TreeAssert"/> failed.</summary>
public sealed class TreeAssertException : Exception
{
    internal TreeAssertException(string message)
        : base(message)
    {
    }
}

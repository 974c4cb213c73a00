namespace DebugTree;

/// <summary>A tree, or its picture, is past a stated limit. The message says which, and what to do instead.</summary>
public sealed class TreeTooLargeException : InvalidOperationException
{
    internal TreeTooLargeException(string message)
        : base(message)
    {
    }
}

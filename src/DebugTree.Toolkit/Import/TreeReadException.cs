namespace DebugTree;

/// <summary>Input cannot be read as a tree. The message gives the cause, without the line.</summary>
/// <param name="message">The cause.</param>
/// <param name="line">The line, from 1; 0 if it is not about one.</param>
/// <param name="innerException">The parser's own error, if any.</param>
public sealed class TreeReadException(string message, long line = 0, Exception? innerException = null)
    : FormatException(message, innerException)
{
    /// <summary>The line, from 1; 0 if it is not about one.</summary>
    public long Line => line;
}

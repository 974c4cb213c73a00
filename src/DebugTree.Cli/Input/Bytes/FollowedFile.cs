using Microsoft.Win32.SafeHandles;

namespace DebugTree.Cli;

/// <summary>
/// Reads a growing file, and waits at its end. It ends once the file is overwritten, or its path names another. Files
/// are told apart by their content, length and time, since .NET has no portable way to get a file's identity.
/// </summary>
internal sealed class FollowedFile(string path, FileStream file)
{
    private const int ComparedLength = 4096;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    private readonly SafeFileHandle _handle = file.SafeFileHandle;
    private long _position;

    // The last bytes that were read. The file has been overwritten if they are no longer there.
    private byte[] _tail = [];

    /// <summary>Set when reading has ended: the file that is at the path now. The caller disposes it.</summary>
    public FileStream? Replacement { get; private set; }

    /// <summary>Opens a file so that its writer can still write, rename and delete it.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    public int Read(Span<byte> buffer)
    {
        while (Replacement is null && !buffer.IsEmpty)
        {
            // The tail is checked after the read, so that bytes from the middle of new content are never returned.
            var count = RandomAccess.Read(_handle, buffer, _position);
            var isOverwritten = !HasTail();
            if (count > 0 && !isOverwritten)
            {
                Advance(buffer[..count]);
                return count;
            }

            Replacement = FindReplacement(isOverwritten);
            if (Replacement is null)
                Thread.Sleep(PollInterval);
        }

        return 0;
    }

    private static (long Length, DateTime Written) StateOf(SafeFileHandle handle) =>
        (RandomAccess.GetLength(handle), File.GetLastWriteTimeUtc(handle));

    private bool HasTail()
    {
        Span<byte> found = stackalloc byte[_tail.Length];
        var count = RandomAccess.Read(_handle, found, _position - _tail.Length);
        return found[..count].SequenceEqual(_tail);
    }

    private void Advance(ReadOnlySpan<byte> read)
    {
        byte[] joined = [.. _tail, .. read[Math.Max(0, read.Length - ComparedLength)..]];
        _tail = joined[Math.Max(0, joined.Length - ComparedLength)..];
        _position += read.Length;
    }

    private FileStream? FindReplacement(bool isOverwritten)
    {
        var atPath = TryOpenPath();
        if (atPath is null || isOverwritten || IsSuccessor(atPath.SafeFileHandle))
            return atPath;

        atPath.Dispose();
        return null;
    }

    // A program may go on writing to its renamed file, so the new one counts only once it has some text.
    private bool IsSuccessor(SafeFileHandle atPath)
    {
        var before = StateOf(_handle);
        var other = StateOf(atPath);
        var isReadToEnd = before.Length == _position && StateOf(_handle) == before;
        return isReadToEnd && other != before && other.Length > 0;
    }

    // While a log is rotated, its path names nothing, or on Windows a file that is about to be deleted.
    private FileStream? TryOpenPath()
    {
        try
        {
            return OpenShared(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

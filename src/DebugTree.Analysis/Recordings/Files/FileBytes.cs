using DebugTree.Run;
using Microsoft.Win32.SafeHandles;

namespace DebugTree.Analysis;

/// <summary>Reads files that another process may be writing, or may have deleted.</summary>
internal static class FileBytes
{
    // No file of a recording comes near this, unless it is damaged.
    private const int MaxLength = 256 << 20;

    /// <returns>Nothing if the file is missing.</returns>
    public static ReadOnlyMemory<byte> ReadFrom(string path, long offset) =>
        ReadFrom(path, offset, MaxLength, reused: []);

    /// <param name="reused">Takes the bytes, if it is long enough.</param>
    public static ReadOnlyMemory<byte> ReadFrom(string path, long offset, int most, byte[] reused)
    {
        using var file = TryOpen(path);
        return file is null ? default : ReadFrom(file, offset, most, reused);
    }

    /// <inheritdoc cref="ReadFrom(string, long, int, byte[])"/>
    public static ReadOnlyMemory<byte> ReadFrom(SafeFileHandle file, long offset, int most, byte[] reused)
    {
        var length = (int)Math.Clamp(RandomAccess.GetLength(file) - offset, 0, Math.Min(most, MaxLength));
        var bytes = length <= reused.Length ? reused : GC.AllocateUninitializedArray<byte>(length);
        return bytes.AsMemory(0, length == 0 ? 0 : RandomAccess.Read(file, bytes.AsSpan(0, length), offset));
    }

    /// <returns>Null if the file is missing.</returns>
    public static SafeFileHandle? TryOpen(string path)
    {
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, RecordingFiles.Sharing);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows())
        {
            // It is deleted, and keeps its name until the last handle is closed.
            return null;
        }
    }
}

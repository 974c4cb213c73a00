using System.Diagnostics;
using System.Runtime.InteropServices;
using DebugTree.Threading;

namespace DebugTree.Files;

/// <summary>What keeps processes that append to one file out of each other's way.</summary>
internal static class FileLocks
{
    // A byte that no file reaches, since on Windows a lock also keeps readers out.
    private const long LockedByte = long.MaxValue - 1;

    private const int SetStatusFlags = 4;
    private const int LinuxAppendFlag = 0x400;

    // A process that is stopped in a debugger must not stop the others for good.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(10);

    private static bool CanLock => !RuntimeInformation.IsOSPlatform(OSPlatform.OSX);

    /// <returns>Null while another program has it open and allows no writer, as most readers do on Windows.</returns>
    public static FileStream? TryOpenToAppend(string path)
    {
        const int WindowsSharingViolation = unchecked((int)0x80070020);
        FileStream stream;
        try
        {
            stream = OpenOrCreate(path);
        }
        catch (DirectoryNotFoundException)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            stream = OpenOrCreate(path);
        }
        catch (IOException error) when (error.HResult == WindowsSharingViolation)
        {
            return null;
        }

        // FileMode.Append only seeks once. With the real flag, each write goes to the end, whoever has moved that.
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Linux) && stream.CanSeek)
            _ = Control((int)stream.SafeFileHandle.DangerousGetHandle(), SetStatusFlags, LinuxAppendFlag);
        return stream;
    }

    /// <summary>Waits until no other process is appending. Where files cannot be locked, it goes ahead.</summary>
    public static void Lock(FileStream stream)
    {
        var waited = Stopwatch.StartNew();
        while (CanLock && IsLockedByAnother(stream) && waited.Elapsed < LockTimeout)
            Uninterrupted.Run(static () => Thread.Sleep(1));
    }

    public static void Unlock(FileStream? stream)
    {
        try
        {
#pragma warning disable CA1416 // The platforms without it throw what is caught below.
            if (CanLock && stream is { CanSeek: true })
                stream.Unlock(LockedByte, 1);
#pragma warning restore CA1416
        }
        catch (Exception error)
            when (error is IOException or PlatformNotSupportedException or UnauthorizedAccessException)
        {
            // It was never locked.
        }
    }

    // No buffer, so that a write that fails leaves nothing behind for the next.
    private static FileStream OpenOrCreate(string path) =>
        new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);

    private static bool IsLockedByAnother(FileStream stream)
    {
        const int LinuxTryAgain = 11;
        const int WindowsLockViolation = unchecked((int)0x80070021);
        try
        {
#pragma warning disable CA1416 // The platforms without it throw what is caught below.
            stream.Lock(LockedByte, 1);
#pragma warning restore CA1416
            return false;
        }
        catch (Exception error)
            when (error is IOException or PlatformNotSupportedException or UnauthorizedAccessException)
        {
            return error.HResult is LinuxTryAgain or WindowsLockViolation;
        }
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command, int argument);
}

using System.Runtime.InteropServices;
using System.Text;

namespace DebugTree.Diagnostics;

/// <summary>
/// Standard output and error without the console's locks, for when a thread that may never move again holds them.
/// On Unix even <see cref="Console.OpenStandardError()"/> writes under the lock of <see cref="Console.Out"/>, and a
/// <see cref="FileStream"/> would not move a redirected file's offset, so it takes the system call.
/// </summary>
internal static class RawConsole
{
    public static TextWriter Output() => Open(1, Console.OpenStandardOutput);

    public static TextWriter Error() => Open(2, Console.OpenStandardError);

    /// <summary>Whether a write to the console would wait longer than this for a lock.</summary>
    public static bool IsLockedByAnother(TextWriter writer, int milliseconds) =>
        !IsFree(writer, milliseconds) || !IsFree(Console.Out, milliseconds);

    private static bool IsFree(object gate, int milliseconds)
    {
        if (!Monitor.TryEnter(gate, milliseconds))
            return false;

        Monitor.Exit(gate);
        return true;
    }

    private static StreamWriter Open(int descriptor, Func<Stream> openOnWindows)
    {
        var stream = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? openOnWindows() : new Descriptor(descriptor);
        var encoding = Console.OutputEncoding;
        var isUtf8 = encoding.CodePage == Encoding.UTF8.CodePage;
        return new StreamWriter(stream, isUtf8 ? new UTF8Encoding(false) : encoding);
    }

    /// <summary>Writes straight to a file descriptor.</summary>
    private sealed class Descriptor(int number) : Stream
    {
        private const int Interrupted = 4;

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            var end = offset + count;
            while (offset < end)
            {
                var written = (int)Write(number, ref buffer[offset], end - offset);
                if (written >= 0)
                {
                    offset += written;
                    continue;
                }

                var error = Marshal.GetLastWin32Error();
                if (error != Interrupted)
                    throw new IOException($"Writing to file descriptor {number} failed with error {error}.");
            }
        }

        public override void Flush()
        {
        }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        [DllImport("libc", EntryPoint = "write", SetLastError = true)]
        private static extern nint Write(int descriptor, ref byte buffer, nint count);
    }
}

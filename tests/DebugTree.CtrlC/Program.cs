using System.Globalization;
using System.Runtime.InteropServices;

const int ControlC = 0;
const int WholeConsole = 0;

FreeConsole();
var isSent = AttachConsole(int.Parse(args[0], CultureInfo.InvariantCulture))
    && SetConsoleCtrlHandler(handler: 0, ignores: true)
    && GenerateConsoleCtrlEvent(ControlC, WholeConsole);
return isSent ? 0 : 1;

[DllImport("kernel32")]
static extern bool FreeConsole();

[DllImport("kernel32")]
static extern bool AttachConsole(int process);

[DllImport("kernel32")]
static extern bool SetConsoleCtrlHandler(nint handler, bool ignores);

[DllImport("kernel32")]
static extern bool GenerateConsoleCtrlEvent(int kind, int processGroup);

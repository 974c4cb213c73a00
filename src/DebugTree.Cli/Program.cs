using DebugTree.Cli;

// Some of the parsers that we use recurse, so they get a stack that is large enough for the stated limits.
var status = 0;
var thread = new Thread(() => status = App.Run(args), 256 << 20);
thread.Start();
thread.Join();
return status;

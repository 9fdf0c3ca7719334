function mpc = case3
mpc.bus = [ % bus_i type Pd
	1 3 0;
	2 1 50.5; 7, 1, 20
];
mpc.branch = [
	1 2 0.1 0.2 0 100 0 0 0 0 1;
	2 7 0.1 -0.2 0 0 0 0 ...
	  0 0 1;
%	1 7 0.1 0.2 0 100 0 0 0 0 1;
	1 7 0.1 0.2 0 100 0 0 0 0 0;
];
mpc.bus_name = {'North'; 'O''Hare'; 'South'};

# Webster and Vaicaitis (1992). The floor is 389 kip on 197 kip/in, with a dashpot of 0.874 kip*s/in.
name: Ballroom damper, as built
modes:
  - {id: first, frequency: 2.2255 Hz, damping: 3.102 %, modalMass: 389 kip}
objective: peak-displacement
band: [1 Hz, 8 Hz]
reportAt: [2.2 Hz]
dampers:
  - {mass: 19 kip, stiffness: 8.8 kip/in, dashpot: 0.19 kip*s/in}
